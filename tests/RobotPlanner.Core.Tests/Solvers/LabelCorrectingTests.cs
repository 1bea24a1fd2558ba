using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Reference;

namespace RobotPlanner.Core.Tests.Solvers;

public class LabelCorrectingTests
{
    [Fact]
    public void Its_labels_are_the_fuzzy_energies_of_the_best_chains()
    {
        var roadmap = RandomRoadmaps.Create(new Random(8), 8, 22);
        var solver = new LabelCorrecting(Router.OnDemand(roadmap).Graph, new Workers());
        foreach (var (from, to) in Routers.Pairs(roadmap))
        {
            var (expected, label) = (Routers.ByBruteForce(roadmap, from, to, default)?.Energy, solver.Energy(from, to));
            Assert.Equal(
                expected is { } best ? [.. best.Lower.ToArray(), .. best.Upper.ToArray()] : Array.Empty<double>(),
                label is { } held ? [.. held.Lower.ToArray(), .. held.Upper.ToArray()] : Array.Empty<double>(),
                (left, right) => Math.Abs(left - right) < 1e-12);
        }
    }
}
