using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Sensing;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests.Sensing;

public class BatteryTests
{
    private const float None = float.NaN;

    [Theory]
    [InlineData(24f, 4f, 10f, None, 0, "Wh", 96, 240.0)]
    [InlineData(24f, None, 10f, 0.25f, 0, "Wh", 60, 240.0)]
    [InlineData(24f, 4f, 10f, 0.25f, 0, "Wh", 60, 240.0)] // The fields disagree, and the lower counts.
    [InlineData(24f, 0f, 10f, 0.25f, 0, "kJ", 216, 864.0)] // A zero beside a filled field is not measured.
    [InlineData(24f, 4f, 10f, 0f, 0, "Ah", 4, 10.0)]
    [InlineData(24f, 4f, 0f, -1f, 0, "Wh", 96, null)]
    [InlineData(24f, 1f, None, 0.5f, 200, "Wh", 24, 200.0)]
    [InlineData(None, None, None, 0.5f, 200, "credits", 100, 200.0)]
    [InlineData(None, 4f, 10f, None, 200, "Wh", 80, 200.0)]
    [InlineData(None, None, None, 1.02f, 200, "Wh", 200, 200.0)]
    [InlineData(0f, 0f, 0f, 0f, 200, "Wh", 0, 200.0)]
    public void The_energy_comes_from_whichever_fields_are_filled_in(
        float volts, float charge, float full, float share, double given, string unit, double energy, double? capacity)
    {
        var gauge = new BatteryGauge { Capacity = given };

        Assert.True(gauge.TryRead(State(volts, charge, full, share), unit, out var reading, out var error), error);

        Assert.Equal(energy, reading.Charge, 4);
        Assert.Equal(capacity ?? -1, reading.Capacity ?? -1, 4);
    }

    [Theory]
    [InlineData(24f, None, None, None, "Wh", "battery_empty_voltage")]
    [InlineData(24f, None, None, float.PositiveInfinity, "Wh", "no charge and no percentage")]
    [InlineData(24f, None, None, 0.5f, "Wh", "battery_capacity")]
    [InlineData(24f, None, 10f, 55f, "Wh", "battery_full_percentage")]
    [InlineData(24f, None, 10f, -0.2f, "Wh", "percentage is -0.2")]
    [InlineData(24f, 4000f, 10f, None, "Wh", "far above its capacity")]
    [InlineData(None, 4f, None, None, "Wh", "battery_voltage")]
    [InlineData(24f, 4f, None, None, "credits", "credits")]
    public void A_message_that_cannot_be_used_is_refused_with_the_cure(
        float volts, float charge, float full, float share, string unit, string cause)
    {
        Assert.False(new BatteryGauge().TryRead(State(volts, charge, full, share), unit, out _, out var error));
        Assert.Contains(cause, error);
    }

    [Fact]
    public void Settings_give_the_voltage_range_the_scale_and_what_is_never_spent()
    {
        var gauge = new BatteryGauge
        {
            Capacity = 200,
            EmptyVoltage = 22,
            FullVoltage = 26,
            FullPercentage = 100,
            Minimum = 0.1,
        };

        Assert.True(gauge.TryRead(State(25, 0, 0, 0), "Wh", out var byVoltage, out _));
        Assert.True(gauge.TryRead(State(25, 0, 0, 50), "Wh", out var byPercentage, out _));

        Assert.Equal(new BatteryReading(130, 180), byVoltage);
        Assert.Equal(new BatteryReading(80, 180), byPercentage);
    }

    [Fact]
    public void A_topic_that_is_silent_or_stale_or_counts_to_100_is_never_taken_as_full()
    {
        var now = TimeSpan.Zero;
        var topic = new BatteryTopic("battery", new() { Capacity = 10 }, TimeSpan.FromHours(1), () => now);
        string Refusal() => Assert.Throws<RefusedException>(() => topic.Read("Wh")).Message;
        Assert.Contains("nothing has been heard on 'battery'", Refusal());

        topic.Hear(State(None, None, None, 0.5f));
        Assert.Equal(5, topic.Read("Wh").Charge);

        now += TimeSpan.FromHours(2);
        Assert.Contains("stale", Refusal());

        topic.Hear(State(None, None, None, 2));
        topic.Hear(State(None, None, None, 1));
        Assert.Contains("battery_full_percentage", Refusal());
    }

    private static BatteryStateMsg State(float volts, float charge, float full, float share) =>
        new() { Voltage = volts, Charge = charge, Capacity = full, Percentage = share };
}
