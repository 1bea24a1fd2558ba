using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>The pruned shortcuts, laid out as every <see cref="Sweep{T, TLanes}"/> reads them. Immutable.</summary>
/// <remarks>
/// A sweep holds each rank's keys in a <i>register</i>: a place in scratch memory that is used again once the last rank
/// that reads it has passed. This is what keeps the scratch in cache.
/// </remarks>
internal sealed class SweepPlan<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Unassigned = -1;

    [MethodImpl(Compile.Hot)]
    public SweepPlan(Metric<T> metric, int slotBits, Workers workers)
    {
        var topology = Topology = metric.Topology;
        var pruned = new Pruning<T>(metric, workers);
        Upward = Shift(pruned.Upward, slotBits);
        Downward = Shift(pruned.Downward, slotBits);

        // Going backwards, a register is taken at the first sight of its rank, and given back at the rank itself.
        var (first, uppers, _) = Downward;
        Registers = new int[topology.Count];
        Registers.AsSpan().Fill(Unassigned);
        Sources = GC.AllocateUninitializedArray<int>(first[^1]);
        var free = new int[topology.Count];
        var freeCount = 0;
        for (var rank = topology.Count - 1; rank >= 0; rank--)
        {
            for (var i = first[rank]; i <= first[rank + 1]; i++)
            {
                ref var register = ref Registers[i < first[rank + 1] ? uppers[i] : rank];
                if (register == Unassigned)
                {
                    register = freeCount > 0 ? free[--freeCount] : TableLayout.BlockSize * RegisterCount++;
                }
            }

            free[freeCount++] = Registers[rank];
        }

        for (var i = 0; i < Sources.Length; i++)
        {
            Sources[i] = Registers[uppers[i]];
        }
    }

    public Topology Topology { get; }

    /// <summary>
    /// The upward shortcuts. Their weights, like the downward ones', are shifted clear of the slot bits.
    /// </summary>
    public Shortcuts<T> Upward { get; }

    public Shortcuts<T> Downward { get; }

    /// <summary>Where in the scratch each rank's register starts.</summary>
    public int[] Registers { get; }

    public int RegisterCount { get; }

    /// <summary>The register of each downward shortcut's upper end.</summary>
    public int[] Sources { get; }

    [MethodImpl(Compile.Hot)]
    private static Shortcuts<T> Shift(Shortcuts<T> shortcuts, int slotBits)
    {
        foreach (ref var weight in shortcuts.Weights.AsSpan(0, shortcuts.First[^1]))
        {
            weight <<= slotBits;
        }

        return shortcuts;
    }
}
