using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Sparse;

/// <summary>
/// A place in scratch memory for each step, held from that step until the last that reads it and then used again.
/// This is what keeps the scratch in cache.
/// </summary>
/// <param name="OfStep">The register of each step.</param>
/// <param name="Count">How many there are.</param>
internal sealed record Registers(int[] OfStep, int Count)
{
    /// <summary>Assigns registers, given the earlier steps that each step reads.</summary>
    [MethodImpl(Compile.Hot)]
    public static Registers For(Neighbours reads)
    {
        // Going backwards, a register is taken at the first sight of its step and given back at the step itself.
        var (ofStep, free) = (new int[reads.Count], new int[reads.Count]);
        var (count, freeCount) = (0, 0);
        ofStep.AsSpan().Fill(-1);
        for (var step = reads.Count - 1; step >= 0; step--)
        {
            var read = reads[step];
            for (var i = -1; i < read.Length; i++)
            {
                ref var register = ref ofStep[i < 0 ? step : read[i]];
                if (register < 0)
                {
                    register = freeCount > 0 ? free[--freeCount] : count++;
                }
            }

            free[freeCount++] = ofStep[step];
        }

        return new(ofStep, count);
    }
}
