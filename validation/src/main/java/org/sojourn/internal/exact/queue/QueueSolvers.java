package org.sojourn.internal.exact.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Exact;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;

/** The solvers for models in which a node has finitely many servers. */
public final class QueueSolvers {
  private QueueSolvers() {}

  /** Returns those that fit the model, the most special first. */
  public static List<Solver> of(Network network) {
    List<Solver> solvers = new ArrayList<>();
    if (network.isSingleVisit()) {
      solvers.addAll(ofStation(network.node(0), network.gaps(0).orElseThrow(), network.service(0)));
    } else if (!network.isInfiniteServer() && JacksonNetwork.appliesTo(network)) {
      solvers.add(new JacksonNetwork(network));
    }
    solvers.add(new FlowBalance(network));
    return solvers;
  }

  private static List<Solver> ofStation(Node node, Law gaps, Law service) {
    int servers = node.servers();
    if (gaps.isConstant()
        && service.isConstant()
        && DeterministicQueue.offeredLoad(gaps.mean(), service.mean()) <= servers) {
      return List.of(new DeterministicQueue(gaps.mean(), service.mean()));
    }
    List<Solver> solvers = new ArrayList<>();
    if (servers == Node.INFINITE) {
      return solvers;
    }

    boolean unlimited = node.capacity() == Node.INFINITE;
    boolean markov = gaps.isExponential() && service.isExponential();
    if (markov || (gaps.isExponential() && node.capacity() == servers)) {
      BirthDeath chain = BirthDeath.of(node, gaps, service);
      solvers.add(
          chain.top() <= BirthDeath.MAX_STATES
              ? new MarkovQueue(chain, markov)
              : tooLarge(BirthDeath.MAX_STATES + " servers or places"));
    }
    boolean erlang = !markov && gaps.erlangPhases() > 0 && service.erlangPhases() > 0;
    if (unlimited && erlang && servers == 1) {
      solvers.add(
          Math.max(gaps.erlangPhases(), service.erlangPhases()) <= ErlangQueue.MAX_PHASES
              ? new ErlangQueue(walk(gaps, service))
              : tooLarge(ErlangQueue.MAX_PHASES + " phases"));
    }
    if (unlimited && gaps.isExponential() && servers == 1) {
      solvers.add(new GeneralServiceQueue(Ball.rounded(gaps.mean()).reciprocal(), service));
    }
    if (unlimited && erlang) {
      solvers.add(
          ErlangMultiServer.isWithinLimit(gaps.erlangPhases(), service.erlangPhases(), servers)
              ? new ErlangMultiServer(walk(gaps, service), servers)
              : tooLarge(ErlangMultiServer.LIMIT));
    }
    return solvers;
  }

  private static ErlangWalk walk(Law gaps, Law service) {
    return ErlangWalk.of(gaps.erlangPhases(), gaps.mean(), service.erlangPhases(), service.mean());
  }

  private static Solver tooLarge(String limit) {
    return metric -> Optional.of(Exact.unknown("the exact solver's limit is " + limit));
  }
}
