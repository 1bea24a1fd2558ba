using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>
/// A roadmap with one positive whole-number weight on each arc, which is all that solvers rank by. Thread-safe.
/// </summary>
/// <remarks>
/// An arc's <i>slot</i> is its number among the arcs that leave its start, and its <i>place</i> is its index in
/// <see cref="Hops"/>. A closed arc keeps both as a self-loop, which no best chain has.
/// </remarks>
internal abstract class WeightedGraph(Roadmap roadmap, Criterion criterion, WeightScale scale)
{
    public Roadmap Roadmap { get; } = roadmap;

    public Criterion Criterion { get; } = criterion;

    public WeightScale Scale { get; } = scale;

    /// <summary>The bits that hold any slot, with all ones left over to mean none.</summary>
    public int SlotBits { get; } = scale.SlotBits;

    public int Count { get; } = roadmap.Waypoints.Length;

    /// <summary>Where each waypoint's arcs begin in <see cref="Hops"/>, and last where all end.</summary>
    public abstract int[] First { get; }

    public abstract Hop[] Hops { get; }

    /// <summary>Each arc's cost, by its index in the roadmap. Worked out on first use.</summary>
    public double[] Costs => field ??= ReadCosts();

    /// <summary>The weight of the arc at a place.</summary>
    public abstract Int128 WeightAt(int place);

    /// <summary>Each arc's cost, by its place.</summary>
    [MethodImpl(Compile.Hot)]
    public double[] CostsByPlace()
    {
        var hops = Hops;
        var byArc = Costs;
        var costs = GC.AllocateUninitializedArray<double>(hops.Length);
        for (var place = 0; place < costs.Length; place++)
        {
            costs[place] = byArc[hops[place].Arc];
        }

        return costs;
    }

    /// <summary>The fuzzy number that an arc's weight stands for; null for an arc that cannot be driven.</summary>
    public FuzzyEnergy? AmountOf(Hop hop) =>
        Roadmap.Arcs.ItemRef(hop.Arc).IsDrivable ? Criterion.AmountOf(Roadmap, hop.Arc) : null;

    /// <summary>Ranks the fuzzy sums of two chains; 0 where they are so close that rounding could decide.</summary>
    public int Compare(in FuzzyEnergy one, in FuzzyEnergy other)
    {
        var cost = one.Cost(Criterion.Objective, Roadmap.Heights);
        var otherCost = other.Cost(Criterion.Objective, Roadmap.Heights);
        var rounding = 4 * Count * (Scale.Error + (WeightScale.RelativeError * Math.Abs(otherCost)));
        return Math.Abs(cost - otherCost) > rounding ? cost.CompareTo(otherCost) : 0;
    }

    [MethodImpl(Compile.Hot)]
    private double[] ReadCosts()
    {
        var costs = GC.AllocateUninitializedArray<double>(Hops.Length);
        for (var arc = 0; arc < costs.Length; arc++)
        {
            costs[arc] = Criterion.CostOf(Roadmap, arc);
        }

        return costs;
    }
}

/// <summary>A weighted graph whose weights are <see cref="long"/> or <see cref="Int128"/>.</summary>
internal sealed class WeightedGraph<T>(Roadmap roadmap, Criterion criterion, WeightScale scale, ArcLists<T> outgoing)
    : WeightedGraph(roadmap, criterion, scale)
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>Above every chain's key, and all ones in the slot bits.</summary>
    public T Infinity { get; } = (T.One << ((8 * Unsafe.SizeOf<T>()) - WeightScale.SpareBits)) - T.One;

    /// <summary>Worked out on first use. Threads that race get equal values.</summary>
    public BucketWidths Widths => field ??= BucketWidths.For(Outgoing);

    public ArcLists<T> Outgoing { get; } = outgoing;

    /// <summary>Worked out on first use. Threads that race get equal lists.</summary>
    public ArcLists<T> Incoming => field ??= Outgoing.Reverse();

    public override int[] First => Outgoing.First;

    public override Hop[] Hops => Outgoing.Hops;

    /// <summary>
    /// An arc's weight with its slot in the low bits. Adding weights shifted alike gives a chain's key, so the least
    /// key between two waypoints names the first arc of their best chain.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Key(int from, int place) =>
        (Outgoing.Weights[place] << SlotBits) | T.CreateTruncating(place - Outgoing.First[from]);

    public override Int128 WeightAt(int place) => Int128.CreateTruncating(Outgoing.Weights[place]);
}
