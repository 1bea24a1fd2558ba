using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>
/// A roadmap with one whole-number weight on each arc, which is all that solvers rank by. Thread-safe.
/// </summary>
/// <remarks>
/// An arc's <i>slot</i> is its place among all the arcs that leave its start. A closed arc keeps its slot as a
/// self-loop, which no best chain has.
/// </remarks>
internal abstract class WeightedGraph(Roadmap roadmap, Objective objective, WeightScale scale, int slotBits)
{
    private const int ArcsWorthThreads = 100_000;
    private const int Parts = 16;

    public Roadmap Roadmap { get; } = roadmap;

    public Objective Objective { get; } = objective;

    public WeightScale Scale { get; } = scale;

    /// <summary>The bits that hold any slot, with all ones left over to mean none.</summary>
    public int SlotBits { get; } = slotBits;

    public int Count { get; } = roadmap.Waypoints.Length;

    /// <summary>Where each waypoint's slots begin in <see cref="Hops"/>, and last where all end.</summary>
    public abstract int[] First { get; }

    public abstract Hop[] Hops { get; }

    public static WeightedGraph Of(Roadmap roadmap, Objective objective, Workers workers)
    {
        var (first, count) = (new int[roadmap.Waypoints.Length + 1], roadmap.Waypoints.Length);
        var slotBits = CountSlots(roadmap, first);
        var hops = HugePages.Allocate<Hop>(roadmap.Arcs.Length);

        // Holds each cost as a double until the scale is known.
        var weights = HugePages.Allocate<long>(hops.Length);
        var ranges = new CostRange[Parts];
        var isLarge = hops.Length >= ArcsWorthThreads;
        workers.Run(Parts, isLarge, (_, part) =>
            ranges[part] = ReadCosts(roadmap, objective, Bound(part), Bound(part + 1), first, hops, weights));

        var (cheapest, longest) = (double.PositiveInfinity, 0.0);
        foreach (var range in ranges)
        {
            cheapest = Math.Min(cheapest, range.Cheapest);
            longest += range.Longest;
        }

        var scale = new WeightScale(cheapest, longest, count, slotBits);
        if (scale.IsWide)
        {
            return Widen(roadmap, objective, scale, slotBits, new(first, hops, weights));
        }

        workers.Run(Parts, isLarge, (_, part) => Narrow(scale, weights, first[Bound(part)], first[Bound(part + 1)]));
        return new WeightedGraph<long>(roadmap, objective, scale, slotBits, new(first, hops, weights));

        int Bound(int part) => (int)((long)count * part / Parts);
    }

    /// <summary>The weight of the arc at a place in <see cref="Hops"/>.</summary>
    public abstract Int128 WeightAt(int place);

    /// <summary>Takes a search from the pool. Release it afterwards.</summary>
    public abstract Search StartSearch(SearchRequest request);

    [MethodImpl(Compile.Hot)]
    private static int CountSlots(Roadmap roadmap, int[] first)
    {
        var most = 0;
        for (var at = 0; at < first.Length - 1; at++)
        {
            var slots = roadmap.ArcsFrom(at).Length;
            first[at + 1] = first[at] + slots;
            most = Math.Max(most, slots);
        }

        return BitOperations.Log2((uint)most) + 1;
    }

    [MethodImpl(Compile.Hot)]
    private static CostRange ReadCosts(
        Roadmap roadmap, Objective objective, int start, int end, int[] first, Hop[] hops, long[] costs)
    {
        var range = new CostRange { Cheapest = double.PositiveInfinity };
        var heights = roadmap.Heights;
        var arcs = roadmap.Arcs.AsSpan();
        for (var at = start; at < end; at++)
        {
            var (place, dearest) = (first[at], 0.0);
            foreach (var index in roadmap.ArcsFrom(at))
            {
                ref readonly var arc = ref arcs[index];
                var cost = arc.IsDrivable ? arc.Energy.Cost(objective, heights) : 0;
                hops[place] = new Hop(arc.IsDrivable ? arc.To : at, index);
                costs[place++] = BitConverter.DoubleToInt64Bits(cost);
                dearest = double.MaxNative(dearest, cost);
                range.Cheapest = cost < range.Cheapest && cost > 0 ? cost : range.Cheapest;
            }

            // A chain leaves each waypoint at most once.
            range.Longest += dearest;
        }

        return range;
    }

    [MethodImpl(Compile.Hot)]
    private static void Narrow(WeightScale scale, long[] weights, int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            weights[i] = scale.Narrow(BitConverter.Int64BitsToDouble(weights[i]));
        }
    }

    private static WeightedGraph<Int128> Widen(
        Roadmap roadmap, Objective objective, WeightScale scale, int slotBits, ArcLists<long> lists)
    {
        var costs = MemoryMarshal.Cast<long, double>(lists.Weights.AsSpan());
        var weights = new Int128[costs.Length];
        for (var i = 0; i < costs.Length; i++)
        {
            weights[i] = scale.Wide(costs[i]);
        }

        return new(roadmap, objective, scale, slotBits, new(lists.First, lists.Hops, weights));
    }

    private struct CostRange
    {
        public double Cheapest;
        public double Longest;
    }
}

/// <summary>A weighted graph whose weights are <see cref="long"/> or <see cref="Int128"/>.</summary>
internal sealed class WeightedGraph<T>(
    Roadmap roadmap, Objective objective, WeightScale scale, int slotBits, ArcLists<T> outgoing)
    : WeightedGraph(roadmap, objective, scale, slotBits)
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

    public override Search StartSearch(SearchRequest request) => Search<T>.Start(this, request);
}
