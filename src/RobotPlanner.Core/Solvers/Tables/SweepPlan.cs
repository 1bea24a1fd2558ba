using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>The pruned shortcuts, laid out as every <see cref="Sweep{T, TLanes}"/> reads them.</summary>
/// <remarks>
/// A sweep holds each rank's keys in a <i>register</i>: a place in scratch memory that is used again once the last rank
/// that reads it has passed. This is what keeps the scratch in cache.
/// </remarks>
internal sealed unsafe class SweepPlan<T> : IDisposable
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Unassigned = -1;

    public SweepPlan(Topology topology)
    {
        Topology = topology;
        Upward = new(topology);
        Downward = new(topology);
        Registers = new int[topology.Count];
    }

    public Topology Topology { get; }

    /// <summary>The upward shortcuts. The weights of both directions are shifted clear of the slot bits.</summary>
    public Shortcuts<T> Upward { get; }

    /// <summary>The downward shortcuts, whose upper ends are given as <see cref="Sources"/>.</summary>
    public Shortcuts<T> Downward { get; }

    /// <summary>Where in the scratch each rank's register starts.</summary>
    public int[] Registers { get; }

    public int RegisterCount { get; private set; }

    /// <summary>The register of each downward shortcut's upper end, written over its rank.</summary>
    public int* Sources => Downward.Uppers;

    /// <summary>Prunes a metric of the topology into the plan.</summary>
    public void Lay(Metric<T> metric, int slotBits, Workers workers)
    {
        Pruning<T>.Run(metric, Upward, Downward, workers);
        Shift(Upward, slotBits);
        Shift(Downward, slotBits);
        AssignRegisters();
    }

    public void Dispose()
    {
        Upward.Dispose();
        Downward.Dispose();
    }

    [MethodImpl(Compile.Hot)]
    private static void Shift(Shortcuts<T> shortcuts, int slotBits)
    {
        foreach (ref var weight in new Span<T>(shortcuts.Weights, shortcuts.First[^1]))
        {
            weight <<= slotBits;
        }
    }

    /// <summary>
    /// Going backwards, a register is taken at the first sight of its rank, and given back at the rank.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void AssignRegisters()
    {
        Registers.AsSpan().Fill(Unassigned);
        var free = new Stack<int>();
        for (var rank = Registers.Length - 1; rank >= 0; rank--)
        {
            for (var i = Downward.First[rank]; i < Downward.First[rank + 1]; i++)
            {
                Sources[i] = RegisterOf(Downward.Uppers[i], free);
            }

            free.Push(RegisterOf(rank, free));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RegisterOf(int rank, Stack<int> free)
    {
        if (Registers[rank] == Unassigned)
        {
            Registers[rank] = free.TryPop(out var register) ? register : TableLayout.BlockSize * RegisterCount++;
        }

        return Registers[rank];
    }
}
