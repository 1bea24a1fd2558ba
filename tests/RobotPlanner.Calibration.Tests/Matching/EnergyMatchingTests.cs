using RobotPlanner.Calibration.Matching;
using RobotPlanner.Core.Telemetry;
using static RobotPlanner.Calibration.Tests.Matching.Sites;

namespace RobotPlanner.Calibration.Tests.Matching;

public class EnergyMatchingTests
{
    private static readonly Dictionary<string, Func<Tick, BatterySample>> Batteries = new()
    {
        ["negative current"] = SyntheticDrive.Ammeter,
        ["positive current"] = tick => new(tick.Time) { Voltage = 24, Current = tick.Watts / 24, Percent = 1 },
        ["power"] = tick => new(tick.Time) { Power = tick.Watts },
        ["energy used"] = tick => new(tick.Time) { Energy = tick.UsedWh },
        ["energy left"] = tick => new(tick.Time) { Energy = 240 - tick.UsedWh },
        ["charge"] = tick => new(tick.Time) { Voltage = 24, Current = 0, Charge = 10 - (tick.UsedWh / 24) },
        ["fraction"] = tick => new(tick.Time) { Voltage = 24, Capacity = 10, Percent = 1 - (tick.UsedWh / 240) },
        ["percent"] = tick => new(tick.Time) { Voltage = 24, Capacity = 10, Percent = 100 - (tick.UsedWh / 2.4) },
    };

    public static TheoryData<string> BatteryNames => [.. Batteries.Keys];

    [Theory]
    [MemberData(nameof(BatteryNames))]
    public void Every_kind_of_battery_gives_the_same_energies(string name)
    {
        var drive = Rounds();

        var (found, report) = drive.Match(battery: tick => EverySecond(tick) ? Batteries[name](tick) : null);

        AssertSame(drive.Truth, found, 0.05);
        Assert.Equal(0, report.Shared);
    }

    [Theory]
    [InlineData("kJ", null, 3.6)]
    [InlineData("mAh", null, 1000.0 / 24)]
    [InlineData("%", 200.0, 0.5)]
    public void Energies_are_in_the_roadmaps_unit(string unit, double? capacity, double perWattHour)
    {
        var drive = Rounds();

        var (found, _) = drive.Match(units: new(unit, capacity));

        AssertSame(drive.Truth.Select(row => row with { Energy = row.Energy * perWattHour }), found, 0.02);
    }

    [Fact]
    public void A_percentage_alone_needs_the_capacity()
    {
        var survey = new BatterySurvey();
        survey.Add(new(0) { Percent = 80, Voltage = 24, Current = 0 });
        Assert.Contains("no voltage with current", Gauge.ExplainNone(survey, new("Wh")), StringComparison.Ordinal);

        survey.Add(new(1) { Percent = 79 });

        Assert.Null(Gauge.Choose(survey, new("Wh")));
        Assert.Contains("give the battery's capacity", Gauge.ExplainNone(survey, new("Wh")), StringComparison.Ordinal);
        Assert.NotNull(Gauge.Choose(survey, new("Wh", 240)));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(1, false)]
    [InlineData(-1, false)]
    public void Charging_is_no_arcs_gain_and_ends_the_run(int sign, bool isReported)
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(300.4, -600).To("b", "c").Stand(600.3, -600).To("d")
            .Along("d->a", robot => robot.Stand(100, -600)).To("b").Stand(300, -600);

        var (found, report) = drive.Match(battery: tick => EverySecond(tick)
            ? new(tick.Time) { Power = sign * tick.Watts, IsCharging = isReported && tick.Watts < 0 }
            : null);

        AssertSame(drive.Truth.Where((_, index) => index != 3), found, 0.02);
        Assert.Contains(report.Omissions, entry => entry.Reason == Omission.Charging);
        Assert.Equal([0, 0, 1, 2], found.Select(row => row.Run));
    }

    [Fact]
    public void An_arc_that_recovers_energy_is_negative()
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(10).To("b", "c", "d", "a").Stand(10);

        var (found, _) = drive.Match(battery: tick => new(tick.Time) { Power = tick.Time is > 10 and < 30 ? 18 : -72 });

        Assert.Equal([-0.1, 0.32, 0.4, 0.32], found.Select(row => Math.Round(row.Energy, 2)));
    }

    [Theory]
    [InlineData("silence")]
    [InlineData("reset")]
    [InlineData("glitch")]
    public void A_faulty_battery_never_gives_a_wrong_energy(string fault)
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(10).To("b", "c", "d", "a").Stand(10);

        var (found, _) = drive.Match(battery: tick => fault switch
        {
            "silence" => tick.Time is > 33 and < 43 ? null : SyntheticDrive.Ammeter(tick),
            "reset" => new(tick.Time) { Energy = tick.UsedWh + (tick.Time < 38 ? 900 : 0) },
            _ => new(tick.Time) { Energy = tick.Time is > 38 and < 38.5 ? 0 : 900 - tick.UsedWh },
        });

        AssertSame(drive.Truth.Where((_, index) => index != 1 || fault != "silence"), found, 0.02);
    }

    [Fact]
    public void Whole_percent_is_shared_over_longer_stretches_and_said_to_be()
    {
        var drive = new SyntheticDrive(Loop, "a");
        for (var round = 0; round < 30; round++)
        {
            drive.To("b", "c", "d", "a");
        }

        var (found, report) = drive.Match(
            battery: tick => new(tick.Time) { Percent = Math.Floor(100 - (tick.UsedWh / 2)) }, units: new("Wh", 200));

        Assert.InRange(found.Count, 90, 120);
        AssertSame(drive.Truth.Take(found.Count), found, 0.25);
        Assert.Equal(found.Count, report.Shared);
    }

    [Fact]
    public void A_drive_too_short_for_whole_percent_gives_nothing_and_says_why()
    {
        var (found, report) = Rounds().Match(
            battery: tick => new(tick.Time) { Percent = Math.Floor(100 - (tick.UsedWh / 5)) }, units: new("Wh", 500));

        Assert.Empty(found);
        Assert.Equal(Omission.CoarseGauge, report.Omissions.First().Reason);
    }

    private static bool EverySecond(Tick tick) => Math.Round(tick.Time * 10) % 10 == 3;
}
