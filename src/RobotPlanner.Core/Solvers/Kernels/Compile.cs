using System.Runtime.CompilerServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>How the solvers' loops are to be compiled.</summary>
internal static class Compile
{
    /// <summary>
    /// Optimised at once, since a build is over before the runtime would get to it; and on its own, since inside a
    /// caller the compiler runs out of budget to inline the vector operations.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
