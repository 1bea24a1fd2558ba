using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers;

/// <summary>A best way from one waypoint to another, which passes no waypoint twice. Immutable.</summary>
public sealed class Chain
{
    internal Chain(ImmutableArray<int> arcs, in FuzzyEnergy energy)
    {
        Arcs = arcs;
        Energy = energy;
    }

    /// <summary>Indices into <see cref="Roadmap.Arcs"/>, in driving order; none where the start is the goal.</summary>
    public ImmutableArray<int> Arcs { get; }

    /// <summary>The arcs' energies, added in driving order.</summary>
    public FuzzyEnergy Energy { get; }

    internal static Chain Along(Roadmap roadmap, ReadOnlySpan<int> arcs) => new([.. arcs], Sum(roadmap, arcs));

    /// <summary>What adding the energies one by one gives, bit for bit, but with all eight numbers at once.</summary>
    [MethodImpl(Compile.Hot)]
    internal static FuzzyEnergy Sum(Roadmap roadmap, ReadOnlySpan<int> arcs)
    {
        var all = roadmap.Arcs.AsSpan();
        var total = Vector512<double>.Zero;
        foreach (var arc in arcs)
        {
            total += Unsafe.BitCast<FuzzyEnergy, Vector512<double>>(all[arc].Energy);
        }

        return Unsafe.BitCast<Vector512<double>, FuzzyEnergy>(total);
    }
}
