package org.sojourn.simulation.internal.traffic;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;

/**
 * Draws during which customers stay away: the gaps of an outside stream, or the time that one
 * member of a limited population spends outside or in a service.
 *
 * @param node where they are drawn
 * @param law their law
 * @param draws how many are drawn in a unit of time
 * @param withheld the rate of the customers who stay away meanwhile
 * @param isStream whether they are the gaps of an unlimited stream
 */
public record GapSource(
    ClassTraffic traffic, int node, Law law, double draws, double withheld, boolean isStream) {
  /** Returns the outside streams of a network, node by node. */
  public static List<GapSource> streams(Network network) {
    List<GapSource> found = new ArrayList<>();
    for (int j = 0; j < network.size(); j++) {
      for (ClassTraffic each : network.classes()) {
        double rate = each.outsideRate(j);
        if (rate > 0 && network.population(each) == Node.INFINITE) {
          double size = each.batch(j).map(Law::mean).orElse(1.0);
          found.add(new GapSource(each, j, each.gaps(j).orElseThrow(), rate / size, rate, true));
        }
      }
    }
    return found;
  }

  /** Returns those, and the absences of the members of limited populations. */
  public static List<GapSource> all(NetworkFlows flows) {
    List<GapSource> found = streams(flows.network());
    for (Visits visits : flows.all()) {
      ClassTraffic traffic = visits.traffic();
      int population = flows.network().population(traffic);
      if (population < Node.INFINITE) {
        int j = visits.node();
        double rate = flows.rate(traffic);
        found.add(
            new GapSource(traffic, j, visits.service(), visits.served(), rate / population, false));
        traffic
            .gaps(j)
            .ifPresent(
                law -> found.add(new GapSource(traffic, j, law, rate, rate / population, false)));
      }
    }
    return found;
  }
}
