using RobotPlanner.Calibration.Distributions;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Tests;

public class MeanRegressionTests
{
    private static readonly Lane[] Flat = [.. Enumerable.Range(2, 12).Select(metres => new Lane(metres))];

    [Theory]
    [InlineData(30, 0, null)]
    [InlineData(5, 0, "carpet")]
    [InlineData(10, 1.5, null)]
    [InlineData(10, 1.5, "carpet")]
    [InlineData(10, -1.5, null)]
    public void It_recovers_the_cost_of_length_climb_and_surface(double metres, double rise, string? surface)
    {
        Lane[] measured =
        [
            .. Flat,
            .. Flat.Select(lane => lane with { Surface = "carpet" }),
            .. Flat.Select((lane, i) => lane with { Rise = 0.5 * (i % 3) }),
        ];
        var wanted = new Lane(metres, rise, surface);

        Assert.Equal(1, Math.Exp(Predict(measured, wanted)!.Value.Value) / wanted.TrueMean, 0.03);
    }

    [Fact]
    public void Arcs_of_one_length_predict_another_in_proportion() =>
        Assert.Equal(0.6, Math.Exp(Predict([new(5), new(5), new(5)], new Lane(20))!.Value.Value), 0.01);

    [Fact]
    public void Level_arcs_say_nothing_of_a_ramp_or_a_lift()
    {
        Assert.Null(Predict(Flat, new Lane(6, Rise: 0.5)));
        Assert.Null(Predict(Flat, new Lane(6, Floor: "L2")));
        Assert.NotNull(Predict(Flat, new Lane(6, Rise: 0.001)));
    }

    [Fact]
    public void An_unmeasured_surface_takes_the_energy_models_factor_and_is_less_sure()
    {
        var model = new EnergyModel(FuzzyEnergy.Crisp(1));
        model = model with { Surfaces = model.Surfaces.Add("gravel", 2) };

        var plain = Predict(Flat, new Lane(6), model)!.Value;
        var gravel = Predict(Flat, new Lane(6, Surface: "gravel"), model)!.Value;

        Assert.Equal(2, Math.Exp(gravel.Value - plain.Value), 0.02);
        Assert.True(gravel.Error > 2 * plain.Error);
    }

    [Fact]
    public void One_freak_arc_hardly_moves_the_rest() =>
        Assert.Equal(0.3, Math.Exp(Predict([.. Flat, new Lane(7) { Extra = 50 }], new Lane(10))!.Value.Value), 0.03);

    private static Estimate? Predict(Lane[] measured, Lane wanted, EnergyModel? model = null)
    {
        Lane[] lanes = [.. measured, wanted];
        var roadmap = new Roadmap(
            [
                new Waypoint("hub") { Position = new(0, 0) },
                .. lanes.Select((lane, i) =>
                    new Waypoint($"w{i}") { Position = new(1, i, lane.Rise), Floor = lane.Floor }),
            ],
            [.. lanes.Select((lane, i) => new Arc(0, i + 1, default) { Length = lane.Metres, Surface = lane.Surface })],
            new RoadmapSettings { EnergyModel = model });
        var means = measured.Select((lane, i) => (i, new Estimate(Math.Log(lane.TrueMean), 1e-4)));
        return new MeanRegression(roadmap, means).Predict(measured.Length);
    }

    private sealed record Lane(double Metres, double Rise = 0, string? Surface = null, string? Floor = null)
    {
        public double Extra { get; init; }

        public double TrueMean => (0.03 * Metres * (Surface is null ? 1 : 1.6)) + (0.4 * Math.Max(0, Rise)) + Extra;
    }
}
