// Turns the page's figure descriptions into ECharts options. Users' text reaches ECharts only as
// plain names or through formatter functions, never as a template or as HTML.
(function () {
  'use strict';

  const PALETTE = ['#1f66b3', '#d9660b', '#14875a', '#8a4fb5', '#b8860b', '#1a9bb0', '#c2437f', '#667085'];
  const INK = '#1c2530', FAINT = '#5b6675', RULE = '#e6eaef', BAD = '#c0272d';

  function number(value, digits) {
    const rounded = Number(value.toPrecision(digits)), size = Math.abs(rounded);
    return size !== 0 && (size < 1e-3 || size >= 1e5)
      ? rounded.toExponential().replace('e+', 'e') : String(rounded);
  }

  function shows(axis, value) {
    return typeof value === 'number' && (!axis.log || value > 0);
  }

  function numericAxis(axis, gap) {
    return {
      type: axis.log ? 'log' : 'value', scale: true, min: axis.min, max: axis.max,
      name: axis.label, nameLocation: 'middle', nameGap: gap, nameTextStyle: {color: FAINT},
      axisLabel: {color: FAINT, hideOverlap: true, formatter: value => number(value, 7)},
      axisLine: {onZero: false, lineStyle: {color: '#aab2bd'}}, splitLine: {lineStyle: {color: RULE}}
    };
  }

  // Hours from midnight, as times of day; over several days, with the day's number.
  function clockAxis(axis, width) {
    const two = n => String(n).padStart(2, '0');
    const time = hours => {
      const minutes = Math.round(60 * hours), day = axis.max > 24 ? Math.floor(minutes / 1440) : 0;
      return (axis.max > 24 ? `day ${day + 1} ` : '') + two(Math.floor(minutes / 60) - 24 * day) + ':' + two(minutes % 60);
    };
    const room = width / (axis.max > 24 ? 110 : 70);
    const plain = numericAxis(axis, 26);
    return {
      ...plain, interval: [1, 2, 3, 6, 12, 24, 48].find(hours => axis.max / hours <= room),
      axisLabel: {...plain.axisLabel, formatter: time}, axisPointer: {label: {formatter: point => time(point.value)}}
    };
  }

  // A band is one polygon for each run of points that the axes can show.
  function band(series, figure, colour) {
    const runs = [[]];
    series.x.forEach((x, i) => {
      const low = series.y[i], high = series.high[i];
      if (shows(figure.x, x) && shows(figure.y, high) && typeof low === 'number') {
        runs[runs.length - 1].push([x, shows(figure.y, low) ? low : null, high]);
      } else {
        runs.push([]);
      }
    });
    return {
      type: 'custom', clip: true, silent: true, tooltip: {show: false}, encode: {x: 0, y: [1, 2]},
      data: runs.flat(),
      renderItem: (item, api) => item.dataIndex > 0 ? null : {
        type: 'group',
        children: runs.filter(run => run.length > 0).map(run => {
          const floor = item.coordSys.y + item.coordSys.height;
          const top = run.map(p => api.coord([p[0], p[2]]));
          const bottom = run.map((p, i) => p[1] === null ? [top[i][0], floor] : api.coord(p));
          return {
            type: 'polygon', shape: {points: top.concat(bottom.reverse())},
            style: {fill: colour, opacity: 0.2, stroke: colour, lineWidth: run.length === 1 ? 6 : 0}
          };
        })
      }
    };
  }

  function curve(series, figure, colour) {
    const data = series.x.map((x, i) => [x, shows(figure.y, series.y[i]) ? series.y[i] : null])
      .filter(point => shows(figure.x, point[0]));
    const drawn = data.filter(point => point[1] !== null);
    const line = {type: 'line', data, showSymbol: drawn.length === 1, lineStyle: {width: 2}};
    const dashed = {lineStyle: {width: 1.6, type: 'dashed'}, z: 4};
    switch (series.style) {
      case 'band': return band(series, figure, colour);
      case 'dashed': return {...line, ...dashed};
      case 'steps': return {...line, step: 'end'};
      case 'points': return {type: 'scatter', data: drawn, symbolSize: drawn.length > 60 ? 4 : 7};
      case 'bars': return {type: 'bar', data: drawn, barMaxWidth: 28, barGap: '10%'};
      case 'level': {
        const xs = figure.series.flatMap(other => other.x).filter(x => shows(figure.x, x)).sort((a, b) => a - b);
        const ends = shows(figure.y, series.y[0]) && xs.length ? [xs[0], xs[xs.length - 1]] : [];
        return {...line, ...dashed, data: ends.map(x => [x, series.y[0]])};
      }
      case 'marker': return {
        type: 'scatter', data: drawn, symbol: 'diamond', symbolSize: 14, z: 5, color: BAD,
        labelLayout: label => ({dx: Math.min(0, figure.width - label.labelRect.x - label.labelRect.width - 2)}),
        label: {show: true, position: 'top', color: BAD, textBorderColor: '#fff', textBorderWidth: 3, formatter: () => series.name}
      };
      default: return line;
    }
  }

  function chart(figure) {
    const names = [...new Set(figure.series.filter(s => s.style !== 'marker').map(s => s.name))];
    const legendRows = names.length < 2 ? 0
      : Math.ceil(names.reduce((sum, name) => sum + 44 + 6.5 * name.length, 0) / (figure.width - 20));
    return {
      height: 280 + 22 * legendRows,
      grid: {left: 64, right: 20, top: 20 + 22 * legendRows, bottom: 44},
      legend: {show: legendRows > 0, top: 4, data: names, icon: 'roundRect', itemWidth: 16, itemHeight: 4},
      tooltip: {trigger: 'axis', renderMode: 'richText', confine: true,
        valueFormatter: value => typeof value === 'number' ? number(value, 6) : '-'},
      xAxis: figure.x.clock ? clockAxis(figure.x, figure.width) : numericAxis(figure.x, 26),
      yAxis: {...numericAxis(figure.y, 50), scale: !figure.series.some(s => s.style === 'bars')},
      series: figure.series.map(series => {
        const colour = PALETTE[Math.max(0, names.indexOf(series.name)) % PALETTE.length];
        return {name: series.name, color: colour, ...curve(series, figure, colour)};
      })
    };
  }

  function intervals(figure) {
    const rows = figure.rows, colour = row => row.good ? PALETTE[0] : BAD;
    const longest = Math.max(...rows.map(row => row.label.length));
    const left = Math.min(figure.width * 0.45, 16 + 7 * longest);
    return {
      height: 60 + 28 * rows.length,
      grid: {left, right: 20, top: 10, bottom: 44},
      xAxis: {...numericAxis(figure, 26), scale: false, splitNumber: figure.width < 500 ? 3 : 6},
      yAxis: {
        type: 'category', inverse: true, data: rows.map(row => row.label), axisTick: {show: false},
        axisLine: {onZero: true, lineStyle: {color: PALETTE[1], type: 'dashed', width: 1.6}},
        axisLabel: {color: INK, interval: 0, width: left - 10, overflow: 'truncate'}
      },
      series: [{
        type: 'custom', encode: {x: [1, 2], y: 0}, data: rows.map((row, i) => [i, row.low, row.high]),
        renderItem: (item, api) => {
          const i = item.dataIndex, row = rows[i];
          const [x1, y] = api.coord([row.low, i]), [x2] = api.coord([row.high, i]);
          return {type: 'line', shape: {x1, y1: y, x2, y2: y}, style: {stroke: colour(row), lineWidth: 3, opacity: 0.55}};
        }
      }, {
        type: 'scatter', symbolSize: 9,
        data: rows.map((row, i) => ({value: [row.value, i], itemStyle: {color: colour(row), opacity: 1}}))
      }]
    };
  }

  // The least curvature with which a link clears the other nodes, and its twin if it has one.
  function gentlestBend(from, to, places, twinned) {
    const others = places.filter(place => place !== from && place !== to);
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const clears = bend => [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8].every(t => {
      const bow = 2 * t * (1 - t) * bend; // ECharts draws a quadratic Bézier curve.
      const x = from.x + t * (to.x - from.x) + bow * (to.y - from.y);
      const y = from.y + t * (to.y - from.y) - bow * (to.x - from.x);
      return others.every(place => Math.hypot(place.x - x, place.y - y) > 42);
    });
    const heights = twinned ? [16, 50, 70, 90] : [0, 20, -20, 50, -50, 70, -70, 90, -90];
    return heights.map(height => 2 * height / length).find(clears) ?? 0.2;
  }

  // Layers run across a wide page and down a narrow one. Many nodes go on a circle instead.
  // A node's details hang beneath it, from a point of no size at the same place.
  function details(node, i, place) {
    return node.details && node.details.length ? [{
      id: 'details' + i, ...place, symbolSize: 0,
      label: {show: true, position: 'bottom', distance: 33, color: INK, fontSize: 11, formatter: () => node.details.join('\n')}
    }] : [];
  }

  function network(figure) {
    const layers = [];
    figure.nodes.forEach(node => (layers[node.layer] = layers[node.layer] || []).push(node));
    const widest = Math.max(...layers.map(layer => layer.length));
    const down = figure.width < 110 * layers.length + 80;
    const large = figure.nodes.length > 18 || (down && 66 * widest > figure.width);
    const height = large ? Math.min(figure.width, 560) : down ? 110 * layers.length : Math.max(210, 30 + 100 * widest);
    const margin = figure.nodes.some(node => node.details && node.details.length) ? 170 : 80;
    const length = (down ? height : figure.width) - margin, breadth = (down ? figure.width : height) - 90;
    const place = node => {
      const layer = layers[node.layer], along = length * node.layer / Math.max(1, layers.length - 1);
      const across = layer.length === 1 ? breadth / 2 : breadth * layer.indexOf(node) / (layer.length - 1);
      return down ? {x: across, y: along} : {x: along, y: across};
    };
    const loops = new Map(figure.links.filter(l => l.from === l.to).map(l => [l.from, l.label]));
    const links = figure.links.filter(link => link.from !== link.to);
    const places = figure.nodes.map(place);
    const bend = link => gentlestBend(places[link.from], places[link.to], places,
      links.some(other => other.from === link.to && other.to === link.from));
    return {
      height,
      series: [{
        type: 'graph', layout: large ? 'circular' : 'none', circular: {rotateLabel: true},
        ...(large ? {width: height - 120, height: height - 120}
          : down ? {height: length} : {width: length}),
        left: 'center', top: 'middle', edgeSymbol: ['none', 'arrow'], edgeSymbolSize: large ? 4 : 9,
        data: figure.nodes.map((node, i) => ({
          id: String(i), ...(large ? {} : places[i]), symbolSize: large ? 7 : node.outside ? 34 : 58,
          itemStyle: node.outside ? {color: '#eef1f5', borderColor: '#aab2bd'}
            : {color: '#e3eefa', borderColor: PALETTE[0], borderWidth: 1.5},
          label: {
            show: figure.nodes.length <= 110, color: INK, fontSize: large ? 9 : 12, width: 96, overflow: 'truncate',
            formatter: () => node.name + (loops.has(i) && !large ? '\n↻ ' + loops.get(i) : '')
          }
        })).concat(large ? [] : figure.nodes.flatMap((node, i) => details(node, i, places[i]))),
        links: links.map(link => ({
          source: link.from, target: link.to,
          lineStyle: {color: FAINT, opacity: large ? 0.3 : 0.8, curveness: large ? 0.2 : bend(link)},
          label: {show: !large, color: INK, fontSize: 11, formatter: () => link.label}
        }))
      }]
    };
  }

  const kinds = {chart, intervals, network};
  const figures = JSON.parse(document.getElementById('figures').textContent).figures;

  function draw(element, figure) {
    if (figure.width === element.clientWidth) return;
    figure.width = element.clientWidth;
    const {height, ...option} = kinds[figure.kind](figure);
    element.style.height = height + 'px';
    echarts.dispose(element);
    echarts.init(element, null, {renderer: 'svg'}).setOption({animation: false, ...option});
    // With a view box the picture scales to the paper.
    element.querySelector('svg').setAttribute('viewBox', `0 0 ${figure.width} ${height}`);
  }

  function drawAll() {
    document.querySelectorAll('.chart').forEach((element, i) => draw(element, figures[i]));
  }

  drawAll();
  window.addEventListener('resize', drawAll);
})();
