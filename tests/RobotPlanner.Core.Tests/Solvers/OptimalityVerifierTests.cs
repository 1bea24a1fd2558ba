using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Tests.Solvers;

public class OptimalityVerifierTests
{
    private static readonly Router Sound =
        Router.Create(Routers.Crisp((0, 1, 1), (1, 2, 1), (0, 2, 2.000001), (1, 0, 0), (1, 1, 0)));

    [Fact]
    public void Sound_chains_pass_in_every_mode() =>
        Assert.All(Routers.All(Sound.Roadmap), router =>
            Assert.Empty(OptimalityVerifier.Verify(router, new Workers())));

    [Theory]
    [InlineData(0, 2, "the chain from w0 to w2 costs 2.000001, but one by w0->w1 costs 2")]
    [InlineData(0, -1, "the chain from w0 to w2 is missing, but one by w0->w1 costs 2")]
    [InlineData(1, -1, "the chain from w0 to w2 stops at w1")]
    [InlineData(1, 3, "the chain from w0 to w2 loops at w0")]
    [InlineData(0, 1, "the chain from w0 to w2 starts with w1->w2, which cannot be driven from there")]
    [InlineData(1, 4, "the chain from w1 to w2 starts with w1->w1, which cannot be driven from there")]
    public void One_wrong_entry_is_found(int from, int arc, string fault)
    {
        void Read(int goal, Span<int> arcs)
        {
            Sound.ReadFirstArcs(goal, arcs);
            arcs[from] = goal == 2 ? arc : arcs[from];
        }

        Assert.Equal([fault], OptimalityVerifier.Verify(Sound.Graph, Read, new Workers()));
    }
}
