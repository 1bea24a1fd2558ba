using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>Makes the weighted graph of a roadmap.</summary>
internal static class Weighing
{
    private const int ArcsWorthThreads = 100_000;
    private const int Parts = 16;

    public static WeightedGraph Weigh(Roadmap roadmap, Criterion criterion, Workers workers)
    {
        var count = roadmap.Waypoints.Length;
        var first = new int[count + 1];
        var slotBits = CountSlots(roadmap, first);

        // The weights hold the bits of each cost until the scale is known.
        var lists = new ArcLists<long>(
            first, HugePages.Allocate<Hop>(first[count]), HugePages.Allocate<long>(first[count]));
        var ranges = new CostRange[Parts];
        var isLarge = first[count] >= ArcsWorthThreads;
        workers.Run(Parts, isLarge, (_, part) =>
            ranges[part] = ReadCosts(roadmap, criterion, Bound(part), Bound(part + 1), lists));

        var scale = new WeightScale(CostRange.Join(ranges), count, slotBits);
        if (scale.IsWide)
        {
            return Widen(roadmap, criterion, scale, lists);
        }

        workers.Run(Parts, isLarge, (_, part) =>
            Narrow(scale, lists.Weights, first[Bound(part)], first[Bound(part + 1)]));
        return Finish(roadmap, criterion, scale, lists);

        int Bound(int part) => (int)((long)count * part / Parts);
    }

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
    private static CostRange ReadCosts(Roadmap roadmap, Criterion criterion, int start, int end, ArcLists<long> lists)
    {
        var (first, hops, costs) = lists;
        var arcs = roadmap.Arcs.AsSpan();
        var smallest = double.PositiveInfinity;
        var longest = 0.0;
        var lowest = 0.0;
        for (var at = start; at < end; at++)
        {
            var place = first[at];
            var largest = 0.0;
            foreach (var index in roadmap.ArcsFrom(at))
            {
                ref readonly var arc = ref arcs[index];
                var cost = arc.IsDrivable ? criterion.CostOf(roadmap, index) : 0;
                hops[place] = new Hop(arc.IsDrivable ? arc.To : at, index);
                costs[place++] = BitConverter.DoubleToInt64Bits(cost);

                var size = Math.Abs(cost);
                largest = double.MaxNative(largest, size);
                smallest = size < smallest && size > 0 ? size : smallest;
                lowest = double.MinNative(lowest, cost);
            }

            // A chain leaves each waypoint at most once.
            longest += largest;
        }

        return new(smallest, longest, lowest);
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
        Roadmap roadmap, Criterion criterion, WeightScale scale, ArcLists<long> lists)
    {
        var weights = Array.ConvertAll(lists.Weights, bits => scale.Wide(BitConverter.Int64BitsToDouble(bits)));
        return Finish(roadmap, criterion, scale, new ArcLists<Int128>(lists.First, lists.Hops, weights));
    }

    private static WeightedGraph<T> Finish<T>(
        Roadmap roadmap, Criterion criterion, WeightScale scale, ArcLists<T> lists)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (scale.IsSigned)
        {
            Reweight(roadmap, lists);
        }

        return new(roadmap, criterion, scale, lists);
    }

    /// <summary>
    /// Makes every weight positive by Johnson's method: each arc gains the potential of its start and loses that of its
    /// end. All chains between the same two waypoints change alike, so they rank as before.
    /// </summary>
    private static void Reweight<T>(Roadmap roadmap, ArcLists<T> lists)
        where T : unmanaged, IBinaryInteger<T>
    {
        // Potentials for weights that are lower by 1 leave every arc at 1 or more. Closed arcs play no part.
        var (first, hops, weights) = lists;
        var lowered = new Int128[hops.Length];
        for (var place = 0; place < hops.Length; place++)
        {
            var arc = hops[place].Arc;
            var isDrivable = roadmap.Arcs.ItemRef(arc).IsDrivable;
            lowered[arc] = isDrivable ? Int128.CreateTruncating(weights[place]) - 1 : Int128.MaxValue;
        }

        var potentials = GainingCycle.Potentials(roadmap, arc => lowered[arc]);
        for (var at = 0; at < potentials.Length; at++)
        {
            for (var place = first[at]; place < first[at + 1]; place++)
            {
                weights[place] += T.CreateTruncating(potentials[at] - potentials[hops[place].Other]);
            }
        }
    }
}
