package org.sojourn.internal.replay;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.core.internal.random.Streams;
import org.sojourn.internal.fit.CensoredSample;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.model.Node;

/**
 * How long each of a log's customers queues and is served: as the log has it, or at a number of
 * servers, first come, first served.
 */
final class CustomerTimes {
  final LoggedCustomers customers;

  /** {@link Node#INFINITE} for the log's own times, whose servers are not known. */
  final int servers;

  /** NaN for one who leaves without service. */
  private final double[] services;

  private final IntToDoubleFunction queueTime;

  private CustomerTimes(
      LoggedCustomers customers, int servers, double[] services, IntToDoubleFunction queueTime) {
    this.customers = customers;
    this.servers = servers;
    this.services = services;
    this.queueTime = queueTime;
  }

  static CustomerTimes asLogged(LoggedCustomers customers) {
    return new CustomerTimes(customers, Node.INFINITE, customers.services, customers::queueTime);
  }

  /**
   * Each customer takes the server that is free first, unless patience runs out before that.
   *
   * <p>The log shows the patience of those who left, and the service of those who stayed. The other
   * half is drawn, with a fixed seed: a service from those logged, and a patience from the
   * Kaplan–Meier estimate, given that it outlasted the logged wait. So a log of such a queue
   * replays to itself. Where the log does not show patience, those who left do so at once.
   */
  static CustomerTimes firstCome(LoggedCustomers customers, int servers) {
    CensoredSample patience = customers.showsPatience() ? customers.patience(i -> true) : null;
    double[] services = patience == null ? customers.services : customers.services.clone();
    double[] logged = patience == null ? services : customers.servedTimes();
    double[] queued = new double[customers.count()];
    UniformRandomProvider generator = Streams.generator(0, 0, 1);
    EventQueue freeAt = new EventQueue(0, 1);
    int unused = servers;
    for (int i = 0; i < queued.length; i++) {
      double arrival = customers.arrivals[i];
      double free = unused == 0 && freeAt.hasEventBy(Double.MAX_VALUE) ? freeAt.firstTime() : 0;
      double start = free > arrival + customers.rounding ? free : arrival;
      if (patience != null) {
        // One draw for each customer, needed or not, gives every number of servers the same ones.
        double uniform = generator.nextDouble();
        double limit = patience(customers, i, start - arrival, patience, uniform);
        if (start > arrival && start - arrival >= limit - customers.rounding) {
          queued[i] = limit;
          services[i] = Double.NaN;
          continue;
        }
        services[i] = customers.isServed(i) ? services[i] : logged[(int) (uniform * logged.length)];
      } else if (!customers.isServed(i)) {
        continue;
      }
      if (unused > 0) {
        unused--;
      } else {
        freeAt.removeFirst();
      }
      queued[i] = start - arrival;
      freeAt.add(start + services[i], 0);
    }
    return new CustomerTimes(customers, servers, services, i -> queued[i]);
  }

  /** Returns a customer's patience, or infinity if the log shows that it outlasts this wait. */
  private static double patience(
      LoggedCustomers customers, int i, double wait, CensoredSample sample, double uniform) {
    double shown = customers.queueTime(i);
    if (!customers.isServed(i)) {
      return shown;
    }
    return wait <= shown + customers.rounding
        ? Double.POSITIVE_INFINITY
        : Math.max(shown, sample.inverseSurvival((1 - uniform) * sample.survival(shown)));
  }

  boolean isServed(int customer) {
    return !Double.isNaN(services[customer]);
  }

  /** Returns the time in the queue, served or not. */
  double queueTime(int customer) {
    return queueTime.applyAsDouble(customer);
  }

  /** Returns the time in service, which is 0 for one who leaves without it. */
  double service(int customer) {
    return isServed(customer) ? services[customer] : 0;
  }

  double departure(int customer) {
    return customers.arrivals[customer] + queueTime(customer) + service(customer);
  }

  /** Returns the time spent with each number waiting, from the first arrival to the last. */
  double[] timeByQueueLength() {
    double[] times = new double[1];
    EventQueue exits = new EventQueue(0, 1);
    int waiting = 0;
    double clock = 0;
    for (int i = 0; i < customers.count(); i++) {
      double arrival = customers.arrivals[i];
      while (exits.hasEventBy(arrival + customers.rounding)) {
        double exit = customers.openTime(Math.min(arrival, exits.firstTime()));
        times[waiting--] += exit - clock;
        clock = exit;
        exits.removeFirst();
      }
      times[waiting] += customers.openArrivals[i] - clock;
      clock = customers.openArrivals[i];
      if (queueTime(i) > 0) {
        exits.add(arrival + queueTime(i), 0);
        times = ++waiting < times.length ? times : Arrays.copyOf(times, 2 * waiting);
      }
    }
    return times;
  }
}
