package org.epigraph.runtime.internal.engine;

import java.util.Optional;
import java.util.function.Function;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.Breakpoints;
import org.epigraph.runtime.internal.scheme.ChangingRates;

/** Integrates equations whose rates or links change with time, one smooth piece after another. */
public final class PiecewiseStepper implements Stepper {
    /** Within a piece the time is kept this many roundings from its ends, so that it is on the right side of each jump. */
    private static final int MARGIN = 64;

    private final Breakpoints stops;
    private final Stepper method;
    private double start;
    private Breakpoints.Stop end;

    /** Where the last step was cut short; NaN if it was not. */
    private double cut = Double.NaN;

    private double[] stateAtCut;

    /** {@code method} starts an integrator of the equations that it is given. No step may go past {@code limit} at first. */
    public PiecewiseStepper(Ode ode, ChangingRates rates, double time, double limit, Function<Ode, Stepper> method) {
        this.stops = new Breakpoints(rates);
        this.start = time;
        this.end = stops.next(time, limit);
        this.method = method.apply(new Within(ode));
    }

    @Override
    public void step(double limit) {
        if (method.time() >= end.time()) {
            boolean jumped = end.jumps();
            start = method.time();
            end = stops.next(start, limit);
            if (jumped) {
                method.restart();
            }
        }
        method.step(Math.min(limit, end.time()));
    }

    @Override
    public void restart() {
        method.restart();
    }

    /** Ends the last step at a time inside it. There is no step after that. */
    public void cutAt(double time) {
        stateAtCut = new double[method.state().length];
        method.interpolate(time, stateAtCut);
        cut = time;
    }

    @Override
    public double time() {
        return Double.isNaN(cut) ? method.time() : cut;
    }

    @Override
    public double previousTime() {
        return method.previousTime();
    }

    @Override
    public double[] state() {
        return Double.isNaN(cut) ? method.state() : stateAtCut;
    }

    @Override
    public double[][] basis() {
        return method.basis();
    }

    @Override
    public double[] weights(double time) {
        return method.weights(time);
    }

    private final class Within implements Ode {
        private final Ode ode;

        Within(Ode ode) {
            this.ode = ode;
        }

        @Override
        public int size() {
            return ode.size();
        }

        @Override
        public int coupledSize() {
            return ode.coupledSize();
        }

        @Override
        public void rates(double time, double[] state, double[] out) {
            ode.rates(inside(time), state, out);
        }

        private double inside(double time) {
            double margin = Math.min(MARGIN * Math.ulp(Math.max(time, 1e-290)), (end.time() - start) / 2);
            return Math.max(
                    start,
                    Math.min(Math.max(time, start + margin), Math.min(end.time() - margin, Math.nextDown(end.time()))));
        }

        @Override
        public Optional<Split> split() {
            return ode.split().map(whole -> new Split() {
                @Override
                public int sites() {
                    return whole.sites();
                }

                @Override
                public double prevalence(double[] state) {
                    return whole.prevalence(state);
                }

                @Override
                public void gather(double time, double[] state) {
                    whole.gather(inside(time), state);
                }

                @Override
                public void rates(double[] state, double[] out, double[] tallySums, int from, int to) {
                    whole.rates(state, out, tallySums, from, to);
                }
            });
        }

        @Override
        public void errorScales(double[] state, double[] out) {
            ode.errorScales(state, out);
        }

        @Override
        public Optional<SmallEntries> smallEntries() {
            return ode.smallEntries().map(whole -> new SmallEntries() {
                @Override
                public boolean canGrow(int entry, double[] state) {
                    return whole.canGrow(entry, state);
                }

                @Override
                public double fastestGrowth(double time, double[] state) {
                    return whole.fastestGrowth(inside(time), state);
                }

                @Override
                public double fastestLoss() {
                    return whole.fastestLoss();
                }
            });
        }

        @Override
        public Implicit implicit() {
            return ode.implicit();
        }
    }
}
