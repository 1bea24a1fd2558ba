namespace RobotPlanner.Calibration.Matching;

/// <summary>
/// Finds the likeliest sequence of lanes for a sequence of steps, with the Viterbi algorithm over a hidden Markov
/// model after Newson and Krumm (2009). A step's states are its places on nearby lanes, and being on none. A place is
/// likely if the step is near it, and a move is likely if the way along the lanes is as long as the move itself.
/// All costs are negative log-likelihoods. A step is passed on once no later one can change its state.
/// </summary>
internal sealed class LaneDecoder(LaneNetwork network, TraversalCutter cutter)
{
    // The cost of leaving the lanes, and of joining them.
    private const double SwitchCost = 5;

    // A state that costs this much more than the best is given up.
    private const double Beam = 40;

    private const double ReachInTolerances = 2.5;
    private const int StepsBetweenChecks = 8;

    // Lanes that lie exactly upon each other are never told apart, so after this many steps the best is taken.
    private const int MaxUndecided = 4000;

    // Being on no lane costs as much as being one tolerance away from a lane.
    private static readonly double OffLanesCost = Misfit(4);

    private List<State> states = [];
    private State? decided;
    private int undecided;

    /// <summary>The time of the earliest fix that has not been passed on; null if there is none.</summary>
    public double? EarliestTime { get; private set; }

    public void Add(Step step)
    {
        // Errors of position last for a while, so steps that are close together do not count as separate evidence.
        var weight = states.Count == 0 ? 1 : Math.Min(1, step.Distance / step.Tolerance);
        var next = network.Candidates(step, ReachInTolerances * step.Tolerance).Append(null)
            .Select(place => Reach(step, place, weight * (place is null ? OffLanesCost : PlaceCost(step, place))))
            .ToList();
        var best = next.Min(state => state.Cost);
        next.RemoveAll(state => state.Cost > best + Beam);
        states = next;

        EarliestTime ??= step.Entry.Time;
        if (++undecided >= MaxUndecided)
        {
            states = [states.MinBy(state => state.Cost)!];
        }

        if (undecided % StepsBetweenChecks == 0 || states.Count == 1)
        {
            PassOnAgreed();
        }
    }

    /// <summary>Passes on the likeliest states of all steps so far, and ends the stretch.</summary>
    public void Flush()
    {
        PassOn(states.MinBy(state => state.Cost));
        states = [];
        decided = null;
        EarliestTime = null;
        cutter.Flush();
    }

    // This is a Cauchy distribution, whose heavy tail lets a robot swerve around an obstacle.
    private static double Misfit(double offsetInScales) => Math.Log(1 + (offsetInScales * offsetInScales));

    private static double PlaceCost(Step step, Placement place)
    {
        var usualScale = step.Tolerance / 4;
        var scale = usualScale + (place.Lane.Bulge / 3);
        return Misfit(place.Offset / scale) + (Math.Log(scale / usualScale) / 2);
    }

    /// <summary>The state of being at a place, reached from the likeliest state of the step before.</summary>
    private State Reach(Step step, Placement? place, double ownCost)
    {
        var best = (Cost: states.Count == 0 ? 0 : double.PositiveInfinity, Before: (State?)null);
        LaneNetwork.Way? bestWay = null;
        foreach (var before in states)
        {
            var (cost, way) = before.Place is { } from && place is not null
                ? Move(step, from, place)
                : (before.Place is null && place is null ? 0 : SwitchCost, null);
            if (before.Cost + cost < best.Cost)
            {
                best = (before.Cost + cost, before);
                bestWay = way;
            }
        }

        return new State(step, place, bestWay, best.Cost + ownCost) { Before = best.Before };
    }

    /// <summary>The cost of a move, and the way between the two lanes; null if the move stays on one.</summary>
    private (double Cost, LaneNetwork.Way? Way) Move(Step step, Placement from, Placement to)
    {
        var scale = (Math.Max(step.Distance, step.UsualDistance) + step.Tolerance) / 2;
        if (from.Lane == to.Lane)
        {
            return (Math.Abs(to.Along - from.Along - step.Distance) / scale, null);
        }

        // A longer way would cost more than leaving the lanes and joining them again.
        var limit = step.Distance + (2 * SwitchCost * scale);
        return network.WaysFrom(from.Lane.Arc.To, limit).TryGetValue(to.Lane.Arc.From, out var way)
            ? (Math.Abs(from.Lane.Length - from.Along + way.Length + to.Along - step.Distance) / scale, way)
            : (double.PositiveInfinity, null);
    }

    /// <summary>Passes on the steps up to the latest state that all present ones descend from.</summary>
    private void PassOnAgreed()
    {
        var ancestors = states.ToArray<State?>();
        var depth = 0;
        for (; !Array.TrueForAll(ancestors, state => state == ancestors[0]); depth++)
        {
            for (var i = 0; i < ancestors.Length; i++)
            {
                ancestors[i] = ancestors[i]!.Before;
            }
        }

        PassOn(ancestors[0]);
        undecided = depth;
    }

    private void PassOn(State? last)
    {
        var path = new Stack<State>();
        for (var state = last; state is not null && state != decided; state = state.Before)
        {
            path.Push(state);
        }

        foreach (var state in path)
        {
            state.Before = null;
            decided = state;
            EarliestTime = state.Step.Entry.Time;
            cutter.Add(state.Step, state.Place, state.Way?.Lanes);
        }

        undecided = 0;
    }

    /// <summary>A step at a place or on no lane, with the cost of the likeliest sequence that ends so.</summary>
    private sealed class State(Step step, Placement? place, LaneNetwork.Way? way, double cost)
    {
        public Step Step => step;

        public Placement? Place => place;

        public LaneNetwork.Way? Way => way;

        public double Cost => cost;

        public State? Before { get; set; }
    }
}
