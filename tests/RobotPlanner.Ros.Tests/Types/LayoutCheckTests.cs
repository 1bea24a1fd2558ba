using RobotPlanner.Ros.Types;

namespace RobotPlanner.Ros.Tests;

public class LayoutCheckTests
{
    private const string Time = "stamp{Int32:sec UInt32:nanosec}";

    [Theory]
    [InlineData(Time + " String:frame_id", null)]
    [InlineData("Int32:seconds UInt32:nanoseconds String:frame", null)]
    [InlineData("stamp{UInt32:nanosec Int32:sec} String:frame_id", "'stamp.nanosec'")]
    [InlineData("stamp{Single:sec UInt32:nanosec} String:frame_id", "'stamp.sec'")]
    [InlineData(Time + " String:frame_id Boolean:valid", "'valid'")]
    [InlineData("UInt32:seq " + Time + " String:frame_id", "(seq, stamp, frame_id) cannot be read")]
    [InlineData(Time, "(stamp) cannot be read")]
    public void Finds_fields_that_were_added_removed_moved_or_retyped(string installed, string? expected) =>
        Check(LayoutCheck.FindMismatch<HeaderMsg>(Fields(installed)), expected);

    [Theory]
    [InlineData("Boolean:success String:message", null)]
    [InlineData("Boolean:done Boolean:success String:message", "'success'")]
    [InlineData("Boolean:success Boolean:done String:message", "'done'")]
    public void Finds_a_field_that_fits_into_padding(string installed, string? expected) =>
        Check(LayoutCheck.FindMismatch<TriggerResponseMsg>(Fields(installed)), expected);

    [Theory]
    [InlineData("Int64:number Byte[]:padding", null)]
    [InlineData("Int64:number Int16[]:padding", "'padding'")]
    [InlineData("Int64:number Byte[4]:padding", "cannot be read")]
    public void Tells_kinds_of_array_apart(string installed, string? expected) =>
        Check(LayoutCheck.FindMismatch<EchoRequestMsg>(Fields(installed)), expected);

    [Fact]
    public void An_empty_message_has_one_placeholder() =>
        Assert.Null(LayoutCheck.FindMismatch<TriggerRequestMsg>(Fields("Byte:structure_needs_at_least_one_member")));

    private static void Check(string? mismatch, string? expected)
    {
        Assert.Equal(expected is null, mismatch is null);
        Assert.Contains(expected ?? "", mismatch ?? "");
    }

    private static InstalledField[] Fields(string text) =>
    [
        .. System.Text.RegularExpressions.Regex.Matches(text, @"(\w+)\{(.*?)\}|(\w+)(\[\d*\])?:(\w+)").Select(match =>
        {
            var length = match.Groups[4].Value switch
            {
                "" => InstalledField.Single,
                "[]" => InstalledField.Sequence,
                var size => size[1] - '0',
            };
            return match.Groups[1].Success
                ? new InstalledField(match.Groups[1].Value, TypeCode.Object, length, Fields(match.Groups[2].Value))
                : new InstalledField(match.Groups[5].Value, Enum.Parse<TypeCode>(match.Groups[3].Value), length, []);
        }),
    ];
}
