using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Searching;

/// <summary>Dijkstra's search, which goes on from where it stopped. For one thread.</summary>
internal abstract class Search : IGoalTree
{
    /// <summary>Takes a search from the pool. Dispose it once, to give it back.</summary>
    public static Search Start(WeightedGraph graph, SearchRequest request) =>
        graph is WeightedGraph<long> narrow ? Search<long>.Start(narrow, request) : StartWide(graph, request);

    /// <summary>Takes a backward search as far as a waypoint, and gives its first arc towards the origin.</summary>
    public abstract Hop FirstHop(int waypoint);

    /// <summary>
    /// Finds the best chain between the origin and a target, in driving order, in the thread's buffer.
    /// </summary>
    public abstract bool TryReach(int target, out ReadOnlySpan<int> arcs);

    /// <summary>Finishes a backward search, and gives each waypoint's first arc towards the origin, or -1.</summary>
    public abstract void ReadFirstArcs(Span<int> arcs);

    /// <summary>
    /// Replaces the list by the next waypoints to settle, lightest first, each with the arc that reached it or -1.
    /// There may be none. The only question for a search that is <see cref="SearchRequest.InOrder"/>.
    /// </summary>
    public abstract bool TrySettleMore(List<Hop> settled);

    public abstract void Dispose();

    // This is a method of its own, so that the usual search never loads the 128-bit types.
    private static Search<Int128> StartWide(WeightedGraph graph, SearchRequest request) =>
        Search<Int128>.Start((WeightedGraph<Int128>)graph, request);
}

/// <summary>A search over weights of one type.</summary>
internal sealed class Search<T> : Search, IScratch
    where T : unmanaged, IBinaryInteger<T>
{
    private const int NoArc = -1;
    private const long ScansAllowed = 2;
    private const long ScansForgiven = 256;

    // A steered search's weights are only detours, so its buckets must be narrower to keep it near the best chain.
    private const int SteeredNarrowingBits = 4;

    private readonly BucketQueue<T> queue = new();
    private readonly T[] weights;
    private readonly int[] via;
    private readonly int[] seen;
    private readonly T infinity;
    private WeightedGraph<T> graph = null!;
    private ArcLists<T> lists = null!;
    private SearchRequest request;
    private IPotential<T>? potential;
    private Arrival<T>[] proposals = [];
    private int seenCount;
    private long scans;
    private T settledBelow;

    // Going forward, ties are left as they fall and put in order afterwards.
    private bool hasTies;
    private T orderedBelow;
    private int orderedCount;

    private Search(int capacity, T infinity)
    {
        this.infinity = infinity;
        weights = HugePages.Allocate<T>(capacity);
        via = HugePages.Allocate<int>(capacity);
        seen = new int[capacity + 1];
        Array.Fill(weights, infinity);
    }

    public int Capacity => via.Length;

    // Steering can make an arc weigh nothing.
    private int SafeBits => potential is null ? graph.Widths.SafeBits : 0;

    /// <summary>Takes a search from the pool. One that has a potential must be backward, and has one target.</summary>
    public static Search<T> Start(WeightedGraph<T> graph, SearchRequest request, IPotential<T>? potential = null)
    {
        var search = Pool<Search<T>>.Take(graph.Count) ?? new(graph.Count, graph.Infinity);
        search.Begin(graph, request, potential);
        return search;
    }

    public override Hop FirstHop(int waypoint)
    {
        Spread(waypoint, 0);
        return weights[waypoint] < settledBelow && via[waypoint] is not NoArc and var arc
            ? new Hop(graph.Roadmap.Arcs.ItemRef(arc).To, arc)
            : Hop.None;
    }

    public override bool TryReach(int target, out ReadOnlySpan<int> arcs)
    {
        Spread(target, 0);
        if (weights[target] >= settledBelow)
        {
            arcs = default;
            return false;
        }

        if (hasTies && weights[target] >= orderedBelow)
        {
            // Doubling first keeps the cost of all orderings within that of the search.
            Spread(target, 2L * orderedCount);
            OrderTies();
        }

        arcs = Trace(target);
        return true;
    }

    [MethodImpl(Compile.Hot)]
    public override void ReadFirstArcs(Span<int> arcs)
    {
        Spread(request.Origin, long.MaxValue);
        for (var at = 0; at < arcs.Length; at++)
        {
            arcs[at] = weights[at] < infinity ? via[at] : NoArc;
        }
    }

    public override bool TrySettleMore(List<Hop> settled)
    {
        if (!queue.TryTakeBucket(out var bucket))
        {
            return false;
        }

        bucket = DropStale(bucket);
        bucket.Sort();
        settled.Clear();
        foreach (var arrival in bucket)
        {
            settled.Add(new Hop(arrival.Waypoint, arrival.Arc));
        }

        Accept(Propose(bucket));
        return true;
    }

    [MethodImpl(Compile.Hot)]
    public override void Dispose()
    {
        if (seenCount > graph.Count / 4)
        {
            weights.AsSpan(0, graph.Count).Fill(infinity);
        }
        else
        {
            foreach (var at in seen.AsSpan(0, seenCount))
            {
                weights[at] = infinity;
            }
        }

        // A pooled search must not keep an outdated roadmap alive.
        graph = null!;
        lists = null!;
        request = default;
        potential = null;
        Pool<Search<T>>.Return(this);
    }

    private void Begin(WeightedGraph<T> searched, SearchRequest asked, IPotential<T>? steering)
    {
        graph = searched;
        request = asked;
        potential = steering;
        lists = request.Backward ? graph.Incoming : graph.Outgoing;
        hasTies = false;
        orderedBelow = T.Zero;
        orderedCount = 0;
        settledBelow = T.Zero;
        scans = 0;

        queue.Reset(
            request.InOrder ? graph.Widths.SafeBits
            : potential is null ? graph.Widths.FastBits
            : Math.Max(0, graph.Widths.FastBits - SteeredNarrowingBits));
        weights[request.Origin] = T.Zero;
        via[request.Origin] = NoArc;
        seen[0] = request.Origin;
        seenCount = 1;
        queue.Add(new(T.Zero, request.Origin, NoArc));
    }

    /// <summary>Goes on until the target is settled and so many waypoints are seen, or until nothing is left.</summary>
    [MethodImpl(Compile.Hot)]
    private void Spread(int target, long leastSeen)
    {
        while ((weights[target] >= settledBelow || seenCount < leastSeen)
            && queue.TryTakeBucket(out var bucket))
        {
            Accept(Propose(DropStale(bucket)));
            settledBelow = T.Max(settledBelow, T.Min(queue.Floor, infinity));

            // Waypoints that share a wide bucket can improve each other. That is cheap until it happens often.
            if (scans > (ScansAllowed * seenCount) + ScansForgiven && queue.WidthBits > SafeBits)
            {
                queue.Rebucket(SafeBits);
            }
        }
    }

    // This pass and the next always write and then count what they keep: a branch there is mispredicted half the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Arrival<T>> DropStale(Span<Arrival<T>> bucket)
    {
        var known = weights;
        var count = 0;
        foreach (var arrival in bucket)
        {
            bucket[count] = arrival;
            count += known[arrival.Waypoint] == arrival.Weight ? 1 : 0;
        }

        scans += count;
        var first = lists.First;
        var hops = lists.Hops;
        var arcWeights = lists.Weights;
        foreach (ref var arrival in bucket[..count])
        {
            Prefetch.Item(hops, first[arrival.Waypoint]);
            Prefetch.Item(arcWeights, first[arrival.Waypoint]);
        }

        return bucket[..count];
    }

    /// <summary>Lists the arrivals, one arc further on, that are no worse than what is known.</summary>
    [MethodImpl(Compile.Hot)]
    private Span<Arrival<T>> Propose(Span<Arrival<T>> arrivals)
    {
        var first = lists.First;
        var known = weights;
        var steering = potential;
        var room = proposals;
        var count = 0;
        foreach (ref var arrival in arrivals)
        {
            var start = first[arrival.Waypoint];
            var weight = arrival.Weight;
            var hops = new ReadOnlySpan<Hop>(lists.Hops, start, first[arrival.Waypoint + 1] - start);
            var arcWeights = new ReadOnlySpan<T>(lists.Weights, start, hops.Length);
            if (count + hops.Length > room.Length)
            {
                Array.Resize(ref proposals, 2 * (count + hops.Length));
                room = proposals;
            }

            // Steering adds to each weight the bound on what is left to the target.
            weight -= steering is null ? T.Zero : steering.Of(arrival.Waypoint);
            for (var i = 0; i < hops.Length; i++)
            {
                var next = hops[i].Other;
                var sum = weight + arcWeights[i];
                sum += steering is null ? T.Zero : steering.Of(next);
                room[count] = new(sum, next, hops[i].Arc);
                count += sum <= known[next] ? 1 : 0;
            }
        }

        return new(room, 0, count);
    }

    [MethodImpl(Compile.Hot)]
    private void Accept(Span<Arrival<T>> arrivals)
    {
        var known = weights;
        var arcs = via;
        var listed = seen;
        var count = seenCount;
        foreach (ref var arrival in arrivals)
        {
            var at = arrival.Waypoint;
            var before = known[at];
            if (request.IsBlocked is { } isBlocked && isBlocked(new Hop(at, arrival.Arc)))
            {
                continue;
            }

            if (arrival.Weight < before)
            {
                listed[count] = at;
                count += before == infinity ? 1 : 0;
                known[at] = arrival.Weight;
                arcs[at] = arrival.Arc;
                queue.Add(arrival);
            }
            else if (arrival.Weight == before)
            {
                arcs[at] = Math.Min(arcs[at], arrival.Arc);
                hasTies = !request.Backward;
            }
        }

        seenCount = count;
    }

    /// <summary>
    /// Makes the chain to each settled waypoint the first of its equals, by the order of the arcs. A depth-first walk
    /// over the arcs that lie on best chains meets those first.
    /// </summary>
    private void OrderTies()
    {
        foreach (var waypoint in seen.AsSpan(0, seenCount))
        {
            via[waypoint] = weights[waypoint] < settledBelow ? NoArc : via[waypoint];
        }

        // Where to go on among the arcs of each waypoint on the way to this one.
        var resume = ArcBuffer.For(graph.Count);
        var depth = 0;
        var at = request.Origin;
        var i = lists.First[request.Origin];
        while (depth > 0 || i < lists.First[at + 1])
        {
            if (i == lists.First[at + 1])
            {
                at = graph.Roadmap.Arcs.ItemRef(via[at]).From;
                i = resume[--depth];
                continue;
            }

            var hop = lists.Hops[i];
            var weight = weights[at] + lists.Weights[i++];
            if (weight == weights[hop.Other] && via[hop.Other] == NoArc && request.IsBlocked?.Invoke(hop) != true)
            {
                via[hop.Other] = hop.Arc;
                resume[depth++] = i;
                at = hop.Other;
                i = lists.First[hop.Other];
            }
        }

        orderedBelow = settledBelow;
        orderedCount = seenCount;
    }

    private Span<int> Trace(int target)
    {
        var buffer = ArcBuffer.For(graph.Count);
        var length = 0;
        for (var at = target; at != request.Origin; length++)
        {
            ref readonly var arc = ref graph.Roadmap.Arcs.ItemRef(buffer[length] = via[at]);
            at = request.Backward ? arc.To : arc.From;
        }

        var arcs = buffer.AsSpan(0, length);
        if (!request.Backward)
        {
            arcs.Reverse();
        }

        return arcs;
    }
}
