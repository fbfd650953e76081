package org.sojourn.internal.claim.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Argument;
import org.sojourn.core.internal.expression.Expression.Binary;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Dotted;
import org.sojourn.core.internal.expression.Expression.Labelled;
import org.sojourn.core.internal.expression.Expression.Literal;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.expression.Expression.Operator;
import org.sojourn.core.internal.expression.Expression.Timed;
import org.sojourn.core.internal.expression.ExpressionFault;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.claim.evaluation.Evaluation;
import org.sojourn.internal.claim.evaluation.MetricQuery;
import org.sojourn.internal.claim.evaluation.ModelInstance;
import org.sojourn.internal.claim.evaluation.ParameterPoint;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;
import org.sojourn.internal.claim.evaluation.Term;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.syntax.MetricSyntax;

/** Compiles what a claim asks of its model: metrics, and properties of the model's own laws. */
final class MetricCompiler {
  private static final List<String> DERIVED = List.of("sd", "cv");
  private static final List<String> OF_LAW = List.of("density", "stop_loss");

  /** What a stated law answers itself. Any other function of it goes to the solvers. */
  private static final Map<String, ToDoubleBiFunction<Law, Double>> LAW_FORMULAS =
      Map.of(
          "mean", (law, x) -> law.mean(),
          "var", (law, x) -> law.variance(),
          "moment", (law, x) -> law.moment(x.intValue()),
          "cdf", Law::cumulativeProbability,
          "survival", Law::survivalProbability,
          "quantile", Law::quantile,
          "density", Law::density,
          "stop_loss", Law::stopLoss);

  /** An argument with no more than this relative error is taken at its middle. */
  private static final double ARGUMENT_ROUNDING = MetricTime.ROUNDING;

  private final String function;
  private final Metric pattern;
  private final boolean ofGaps;
  private final Supplier<String> place;

  private MetricCompiler(String function, Metric pattern, boolean ofGaps, Supplier<String> place) {
    this.function = function;
    this.pattern = pattern;
    this.ofGaps = ofGaps;
    this.place = place;
  }

  static List<String> names() {
    Stream<String> statistics = Arrays.stream(Statistic.values()).map(Statistic::toString);
    return Stream.of(statistics, DERIVED.stream(), OF_LAW.stream()).flatMap(s -> s).toList();
  }

  /** Whether a bare name belongs to the vocabulary of metrics. */
  static boolean isMetricWord(String name) {
    return Stream.concat(Arrays.stream(Statistic.values()), Arrays.stream(Variable.values()))
        .anyMatch(word -> word.toString().equals(name));
  }

  static Term compile(FormulaCompiler compiler, Expression whole) {
    Timed time = whole instanceof Timed timed ? timed : null;
    Expression written = time == null ? whole : time.subject();
    Call call = written instanceof Call it ? it : new Call("", List.of(), 0);
    if (DERIVED.contains(call.name())) {
      return compiler.compile(expanded(call, time));
    }
    boolean ofGaps = !call.arguments().isEmpty() && isArrivals(call.arguments().get(0).value());
    Expression metric = written instanceof Call ? asMetric(call, ofGaps) : written;
    List<Expression> number = new ArrayList<>();
    Metric pattern =
        MetricSyntax.parseWith(
            metric,
            argument -> {
              number.add(argument);
              return isQuantile(written) ? 0.5 : 1;
            });
    if (time != null) {
      MetricTime.check(time, pattern, ofGaps || OF_LAW.contains(call.name()));
    }
    if (!compiler.hasModel()) {
      throw ExpressionFault.at(
          written.offset(), "a metric needs a model; add one, as in 'model: M/M/1'");
    }
    Term argument =
        compiler.compile(number.isEmpty() ? new Literal(0, written.offset()) : number.get(0));
    String function = OF_LAW.contains(call.name()) ? call.name() : pattern.statistic().toString();
    MetricCompiler measure = new MetricCompiler(function, pattern, ofGaps, compiler.place(written));
    if (time == null) {
      return (point, locals) -> measure.at(point, argument.at(point, locals));
    }
    return MetricTime.compile(
        compiler,
        time,
        pattern,
        timed ->
            (point, locals) ->
                new MetricCompiler(function, timed, ofGaps, measure.place)
                    .at(point, argument.at(point, locals)));
  }

  private static boolean isQuantile(Expression metric) {
    return word(metric) instanceof Call call && call.name().equals("quantile");
  }

  /** Returns a name or call without its node and class. */
  private static Expression word(Expression written) {
    Expression bare = written instanceof Labelled labelled ? labelled.subject() : written;
    return bare instanceof Dotted dotted ? dotted.member() : bare;
  }

  /** Returns the service at the same node and of the same class. */
  private static Expression asService(Expression subject) {
    if (subject instanceof Labelled labelled) {
      return new Labelled(asService(labelled.subject()), labelled.label());
    }
    Expression service = new Name("service", subject.offset());
    return subject instanceof Dotted dotted
        ? new Dotted(dotted.scope(), service, subject.offset())
        : service;
  }

  /** Returns sd(X) or cv(X) in terms of var(X) and mean(X). */
  private static Expression expanded(Call call, @Nullable Timed time) {
    FormulaCompiler.operands(call, 1, call.name() + "(VARIABLE)");
    int offset = call.offset();
    Function<String, Expression> statistic =
        name -> {
          Call metric = new Call(name, call.arguments(), offset);
          return time == null ? metric : new Timed(metric, time.from(), time.to());
        };
    Expression variance = statistic.apply("var");
    Expression deviation = new Binary(Operator.POWER, variance, new Literal(0.5, offset));
    return call.name().equals("sd")
        ? deviation
        : new Binary(Operator.DIVIDE, deviation, statistic.apply("mean"));
  }

  private static boolean isArrivals(Expression subject) {
    return word(subject) instanceof Name name && name.name().equals("arrivals");
  }

  /** Returns the ordinary metric that is written in the same way, to have its syntax checked. */
  private static Call asMetric(Call call, boolean ofGaps) {
    List<Argument> arguments = new ArrayList<>(call.arguments());
    if (ofGaps) {
      Expression subject = arguments.get(0).value();
      arguments.set(0, new Argument(null, asService(subject), subject.offset()));
    }
    if (OF_LAW.contains(call.name())) {
      FormulaCompiler.operands(call, 2, call.name() + "(service, t)");
      return new Call("cdf", arguments, call.offset());
    }
    return new Call(call.name(), arguments, call.offset());
  }

  private Ball at(ParameterPoint point, Ball argument) {
    Optional<ModelInstance> instance = point.instance();
    if (instance.isEmpty() || argument.isUndefined()) {
      return Ball.UNDEFINED;
    }
    try {
      DoubleFunction<Ball> measure = x -> withComplement(point.evaluation, instance.get(), x);
      double x = argument.value();
      boolean counts = takesWholeNumber(pattern.statistic());
      boolean overflows = argument.isFinite() && Double.isInfinite(x);
      boolean underflows = !argument.isZero() && Math.abs(x) < Double.MIN_NORMAL;
      double error = argument.error() + (underflows ? Double.MIN_NORMAL : 0);
      if (counts || (!overflows && error <= ARGUMENT_ROUNDING * Math.abs(x))) {
        return measure.apply(counts && argument.isWhole() ? Math.rint(x) : x);
      }
      Ball low =
          measure.apply(
              overflows ? Math.copySign(Double.MAX_VALUE, x) : Math.max(x - error, Math.min(x, 0)));
      Ball high = measure.apply(overflows ? x : x + error);
      return low.plus(high).times(0.5).widened(high.minus(low).centre());
    } catch (InputException e) {
      return point.evaluation.blocked(Status.INVALID, () -> place.get() + ": " + e.getMessage());
    }
  }

  private static boolean takesWholeNumber(Statistic statistic) {
    return switch (StatisticDefinition.of(statistic).argument()) {
      case ORDER, COUNT -> true;
      case NONE, PROBABILITY, NON_NEGATIVE -> false;
    };
  }

  /** Returns the value, and offers its complement if that is a metric too. */
  private Ball withComplement(Evaluation evaluation, ModelInstance instance, double x) {
    Ball value = at(evaluation, instance, x);
    boolean isAtMost = function.equals("cdf") || (function.equals("pmf") && x == 0);
    if (!(isAtMost || function.equals("survival")) || x < 0 || Double.isInfinite(x)) {
      return value;
    }
    Metric metric = RelatedMetrics.of(pattern, pattern.statistic(), x);
    if (evaluation.isSimulated(new MetricQuery(instance.model(), metric))) {
      return value;
    }
    return evaluation.tails().noting(value, () -> opposite().at(evaluation, instance, x));
  }

  private MetricCompiler opposite() {
    Statistic other =
        pattern.statistic() == Statistic.SURVIVAL ? Statistic.CDF : Statistic.SURVIVAL;
    Metric metric = RelatedMetrics.of(pattern, other, 0);
    return new MetricCompiler(other.toString(), metric, ofGaps, place);
  }

  private Ball at(Evaluation evaluation, ModelInstance instance, double x) {
    Statistic statistic = pattern.statistic();
    if (statistic == Statistic.MOMENT && x == 0) {
      return Ball.ONE;
    }
    boolean distribution = function.equals("cdf") || function.equals("survival");
    if ((distribution || statistic == Statistic.PMF) && (x < 0 || Double.isInfinite(x))) {
      return distribution && (x > 0) == function.equals("cdf") ? Ball.ONE : Ball.ZERO;
    }
    Metric metric = RelatedMetrics.of(pattern, statistic, x);
    Law law = law(instance.network());
    ToDoubleBiFunction<Law, Double> formula = LAW_FORMULAS.get(function);
    if (law != null && formula != null) {
      evaluation.spend(30);
      Ball value = withError(formula.applyAsDouble(law, x), law, x);
      return ofGaps || OF_LAW.contains(function)
          ? value
          : evaluation.answered(new MetricQuery(instance.model(), metric), value);
    }
    if (ofGaps || OF_LAW.contains(function)) {
      throw new InputException(
          function
              + " is not offered here; density and stop_loss take one node's service or arrivals,"
              + " as in density(base.service, t), and lst does not take arrivals");
    }
    return evaluation.measure(instance, metric, place);
  }

  /** Returns the variable's law, if the model states it. */
  private @Nullable Law law(Network network) {
    String node = pattern.node();
    if (pattern.variable() != Variable.SERVICE
        || pattern.window() != null
        || (node == null && network.size() > 1)) {
      return null;
    }
    int j = node == null ? 0 : network.indexOf(node);
    String name = pattern.customerClass();
    List<ClassTraffic> classes =
        name == null
            ? network.classes()
            : List.of(network.classes().get(network.indexOfClass(name)));
    if (ofGaps) {
      if (classes.stream().anyMatch(each -> each.varyingRate(j).isPresent())) {
        throw new InputException(
            "the rate of arrivals varies with time, so their gaps have no one law");
      }
      List<Law> streams = classes.stream().flatMap(each -> each.gaps(j).stream()).toList();
      if (streams.size() != 1) {
        throw new InputException(
            streams.isEmpty()
                ? "nobody arrives there"
                : "several classes arrive there; name one, as in arrivals[CLASS]");
      }
      return streams.get(0);
    }
    // Where some give up, and the order or a pre-emption depends on the service, those served are
    // no fair sample.
    boolean selected =
        network.has(Feature.PATIENCE)
            && (network.discipline(j) == Discipline.SJF
                || network.discipline(j) == Discipline.SRPT
                || (network.node(j).schedule().isPresent()
                    && network.node(j).shiftChange() == ShiftChange.PREEMPT));
    ClassTraffic only = classes.get(0);
    boolean isStated = classes.size() == 1 && !selected && (only.name() == null || only.visits(j));
    return isStated && (node != null || only.onward(0, 0) == 0) ? only.service(j) : null;
  }

  private Ball withError(double value, Law law, double x) {
    double order = function.equals("moment") ? x : 2;
    if (Double.isInfinite(value) && (function.equals("density") || order < law.tailIndex())) {
      return Ball.UNDEFINED;
    }
    boolean isPositive =
        switch (function) {
          case "cdf" -> x > law.quantile(0);
          case "survival", "stop_loss" -> x < law.quantile(1);
          case "density" -> x > law.quantile(0) && Double.isInfinite(law.quantile(1));
          default -> false;
        };
    boolean underflows = isPositive && value < Double.MIN_NORMAL;
    Ball ball = Evaluation.withInputRounding(value, underflows ? Double.MIN_NORMAL : 0, isPositive);
    if (underflows || x == 0 || !(function.equals("cdf") || function.equals("survival"))) {
      return ball;
    }
    // Where the law is steep, as near the end of a bounded range, the rounding of t matters too.
    Ball slope = Ball.of(Math.min(x * law.density(x), Double.MAX_VALUE));
    return ball.widened(slope.times(ARGUMENT_ROUNDING)).remainderOf(slope);
  }
}
