using CsCheck;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Tests.Fuzzy;

public class FuzzyEnergyTests
{
    private static readonly MembershipHeights Heights = MembershipHeights.Create(0.6, 0.7);
    private static readonly FuzzyEnergy Ramp = Energy([3, 4, 5, 6], [2, 4, 5, 9]);

    // Whole numbers from a small range, so that upright flanks, triangles and crisp values all turn up.
    private static readonly Gen<FuzzyEnergy> AnyEnergy = Gen.Select(Gen.Int[0, 12].Array[6], Gen.Int[0, 12].Array[2])
        .Select((ends, tops) =>
        {
            var p = ends.Order().Select(value => (double)value).ToArray();
            var top = tops.Order().Select(value => Math.Clamp(value, p[0], p[5])).ToArray();
            return Energy(p[1..5], [p[0], top[0], top[1], p[5]]);
        });

    private static readonly Gen<MembershipHeights> AnyHeights = Gen.Select(Gen.Int[1, 5], Gen.Int[1, 5])
        .Select((a, b) => MembershipHeights.Create(Math.Min(a, b) / 5.0, Math.Max(a, b) / 5.0));

    [Fact]
    public void The_papers_best_chain_has_its_known_distance_and_score()
    {
        var chain = Energy([115, 122, 124, 128], [111, 119, 125, 129]);
        Assert.Equal(243.4107, chain.SignedDistance(Heights), 4);
        Assert.Equal(121.7054, chain.Score(Heights), 4);
    }

    [Fact]
    public void Signed_distance_equals_the_integral_of_its_definition() => ForAll((energy, heights) =>
    {
        double EndsOf(Interval? cut) => cut!.Value.Low + cut.Value.High;
        var expected = Mean(0, heights.Lower, alpha =>
            (EndsOf(energy.LowerCut(alpha, heights)) + EndsOf(energy.UpperCut(alpha, heights))) / 4);
        if (heights.Lower < heights.Upper)
        {
            expected += Mean(heights.Lower, heights.Upper, alpha => EndsOf(energy.UpperCut(alpha, heights)) / 2);
        }

        Assert.Equal(expected, energy.SignedDistance(heights), 1e-9);
    });

    [Fact]
    public void Scores_add_and_a_crisp_value_scores_itself() => ForAll((energy, heights) =>
    {
        Assert.Equal(energy.Score(heights) + Ramp.Score(heights), (energy + Ramp).Score(heights), 1e-12);
        Assert.Equal(energy.WorstCase, FuzzyEnergy.Crisp(energy.WorstCase).Score(heights), 1e-12);
    });

    [Fact]
    public void Overrun_possibility_is_the_greatest_membership_beyond_the_budget() => ForAll((energy, heights) =>
    {
        for (var budget = 0.0; budget <= 13; budget += 0.5)
        {
            // Membership peaks at a whole number, or just past the budget.
            var beyond = Enumerable.Range(0, 14).Select(x => (double)x).Where(x => x > budget).Append(budget + 1e-9)
                .Select(x => energy.Membership(x, heights)).ToList();
            var actual = energy.OverrunPossibility(budget, heights);
            Assert.Equal(beyond.Max(grade => grade.Low), actual.Low, 1e-6);
            Assert.Equal(beyond.Max(grade => grade.High), actual.High, 1e-6);
            Assert.Equal(budget >= energy.WorstCase, actual == default);
        }
    });

    [Fact]
    public void Nested_means_that_the_lower_membership_never_passes_the_upper() => ForAll((energy, heights) =>
        Assert.Equal(
            Enumerable.Range(0, 49).Select(x => energy.Membership(x / 4.0, heights)).All(m => m.Low <= m.High + 1e-9),
            energy.IsNested(heights)));

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(3, 0, 0.35)]
    [InlineData(4.5, 0.6, 0.7)]
    [InlineData(5.5, 0.3, 0.6125)]
    [InlineData(9, 0, 0)]
    public void Membership_follows_both_trapezoids(double value, double low, double high)
    {
        Assert.Equal(low, Ramp.Membership(value, Heights).Low, 12);
        Assert.Equal(high, Ramp.Membership(value, Heights).High, 12);
    }

    [Fact]
    public void A_cut_exists_up_to_its_trapezoids_height()
    {
        Assert.Equal(new Interval(3.5, 5.5), Ramp.LowerCut(0.3, Heights));
        Assert.Equal(new Interval(3, 7), Ramp.UpperCut(0.35, Heights));
        Assert.Null(Ramp.LowerCut(0.65, Heights));
        Assert.Null(Ramp.UpperCut(0.75, Heights));
        Assert.Throws<ArgumentOutOfRangeException>(() => Ramp.UpperCut(double.NaN, Heights));
    }

    [Fact]
    public void Addition_is_point_by_point()
    {
        Assert.Equal(Energy([4, 6, 7, 9], [3, 6, 7, 12]), Ramp + FuzzyEnergy.FromShape(Trapezoid.Create(1, 2, 3)));
        Assert.Equal(Ramp, Ramp + FuzzyEnergy.Zero);
    }

    [Fact]
    public void Energies_that_rank_the_same_need_not_be_equal()
    {
        var (wide, crisp) = (FuzzyEnergy.FromShape(Trapezoid.Create(1, 2, 3)), FuzzyEnergy.Crisp(2));
        Assert.NotEqual(wide, crisp);
        Assert.Equal(0, new EnergyComparer(default).Compare(wide, crisp));
        Assert.True(new EnergyComparer(default, Objective.WorstCase).Compare(wide, crisp) > 0);
    }

    [Theory]
    [InlineData(new double[] { 1, 2 }, "found 2")]
    [InlineData(new double[] { -1 }, "negative")]
    [InlineData(new[] { 1, double.NaN, 3 }, "finite")]
    [InlineData(new[] { 1, 2, double.PositiveInfinity }, "finite")]
    [InlineData(new double[] { 1, 3, 2, 4 }, "found 2 after 3")]
    public void A_bad_shape_is_refused_with_its_cause(double[] points, string cause)
    {
        Assert.False(Trapezoid.TryCreate(points, out _, out var error));
        Assert.Contains(cause, error);
    }

    [Fact]
    public void A_negative_zero_prints_as_zero() => Assert.Equal("[0, 0, 0, 0]", Trapezoid.Create(-0.0).ToString());

    [Fact]
    public void The_lower_base_must_lie_within_the_upper()
    {
        Assert.Contains("start", Assert.Throws<ArgumentException>(() => Energy([1, 4, 5], [2, 4, 5])).Message);
        Assert.Contains("end", Assert.Throws<ArgumentException>(() => Energy([2, 4, 6], [2, 4, 5])).Message);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.8, 0.7)]
    [InlineData(0.5, 1.1)]
    [InlineData(double.NaN, 1)]
    public void Bad_heights_are_refused(double lower, double upper) =>
        Assert.False(MembershipHeights.TryCreate(lower, upper, out _, out _));

    [Fact]
    public void Default_heights_are_one_and_one()
    {
        Assert.Equal(default, MembershipHeights.Create(1, 1));
        Assert.Equal((1, 1), (default(MembershipHeights).Lower, default(MembershipHeights).Upper));
    }

    private static FuzzyEnergy Energy(double[] lower, double[] upper) =>
        FuzzyEnergy.Create(Trapezoid.Create(lower), Trapezoid.Create(upper));

    private static void ForAll(Action<FuzzyEnergy, MembershipHeights> check)
    {
        var random = new PCG(1, 2019);
        for (var i = 0; i < 500; i++)
        {
            check(AnyEnergy.Generate(random, null, out _), AnyHeights.Generate(random, null, out _));
        }
    }

    private static double Mean(double from, double to, Func<double, double> function) =>
        Enumerable.Range(0, 200).Average(i => function(from + ((to - from) * (i + 0.5) / 200)));
}
