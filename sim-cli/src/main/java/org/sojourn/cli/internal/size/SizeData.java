package org.sojourn.cli.internal.size;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.ExactValue;
import org.sojourn.Result;
import org.sojourn.Staffing;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;

/** The answers for programs. A result has the keys of both {@code run} and {@code solve}. */
final class SizeData {
  private SizeData() {}

  static void addTo(Document document, String title, List<SizeCase> cases, boolean partial) {
    document
        .csvRows("cases", "results")
        .data()
        .put("model", title)
        .put("confidence", cases.get(0).options().confidence())
        .put("partial", partial)
        .put("cases", cases.stream().map(SizeData::json).toList());
  }

  private static Json json(SizeCase each) {
    Json data =
        Json.object()
            .put("parameters", each.written().parameters())
            .put("node", each.node().name())
            .put("targets", each.targets());
    if (each.staffing().isEmpty()) {
      return data.put("servers", null)
          .put("met", false)
          .put("partial", false)
          .put("note", each.refusal())
          .put(
              "results",
              each.targets().stream().map(it -> Json.object().put("metric", it.metric())).toList());
    }
    Staffing staffing = each.staffing().get();
    if (!staffing.stretches().isEmpty()) {
      addSchedule(data, ScheduleView.of(each).orElseThrow());
    }
    return addTo(data, staffing, staffing.chosen(), each.measured())
        .put("seed", each.options().seed())
        .put("customers", staffing.customers())
        .put("completion", staffing.completion().name().toLowerCase(Locale.ROOT))
        .put("partial", each.isPartial())
        .put("warnings", staffing.notes())
        .put(
            "neighbours",
            staffing.neighbours().stream()
                .map(other -> addTo(Json.object(), staffing, other, List.of()))
                .toList());
  }

  private static void addSchedule(Json data, ScheduleView view) {
    Staffing staffing = view.staffing();
    data.put("server_hours", view.serverTime(staffing.chosen()))
        .put(
            "stretches",
            view.all()
                .mapToObj(
                    k ->
                        Json.object()
                            .put("from", view.window(k).from())
                            .put("to", view.window(k).to())
                            .put("arrivals", view.demand().arrivals(k))
                            .put("offered_load", view.demand().load(k))
                            .put("servers", view.servers(k))
                            .put(
                                "one_fewer",
                                view.oneFewer(k)
                                    .map(other -> other.misses() ? "misses" : "undecided")))
                .toList())
        .put(
            "erlang_c",
            staffing
                .erlangC()
                .map(
                    usual ->
                        addTo(
                            Json.object().put("server_hours", view.serverTime(usual)),
                            staffing,
                            usual,
                            List.of())));
  }

  /** A result in a stretch also has that stretch's servers, so that a row of CSV stands alone. */
  private static Json json(Result result, Staffing staffing, Staffing.Candidate candidate) {
    Json data = json(result);
    Metric.Window window = result.metric().window();
    int k = window == null ? -1 : staffing.stretches().indexOf(window);
    return k < 0 ? data : data.put("stretch_servers", candidate.servers().get(k));
  }

  private static Json addTo(
      Json data, Staffing staffing, Staffing.Candidate candidate, List<Result> more) {
    List<Integer> servers = candidate.servers();
    return data.put("servers", staffing.stretches().isEmpty() ? servers.get(0) : servers)
        .put(
            "met",
            candidate.meets() || candidate.misses()
                ? Optional.of(candidate.meets())
                : Optional.empty())
        .put("missed", candidate.missed())
        .put("undecided", candidate.undecided())
        .put("note", candidate.instability())
        .put(
            "results",
            Stream.concat(candidate.results().stream(), more.stream())
                .map(result -> json(result, staffing, candidate))
                .toList());
  }

  private static Json json(Result result) {
    Estimate estimate = result.estimate();
    ExactValue exact = result.exact();
    String method = exact.method().isEmpty() ? null : exact.method();
    boolean simulated = exact.status() == ExactValue.Status.UNKNOWN;
    return Json.object()
        .put("metric", result.metric())
        .put("estimate", estimate.value())
        .put("low", estimate.interval().map(Interval::low))
        .put("high", estimate.interval().map(Interval::high))
        .put("exact", exact.value())
        .put("verdict", result.verdict())
        .put("exact_error", exact.error())
        .put("exact_method", method)
        .put("error", exact.error())
        .put("method", method)
        .put("note", simulated ? estimate.note() : exact.note())
        .put("estimator", simulated ? estimate.estimator() : null);
  }
}
