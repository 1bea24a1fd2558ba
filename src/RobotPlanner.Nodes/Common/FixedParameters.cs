using RobotPlanner.Ros;

namespace RobotPlanner.Nodes.Common;

/// <summary>Declares parameters that can be given only at start-up, and returns their values.</summary>
internal static class FixedParameters
{
    public static double Fixed(
        this NodeParameters parameters, string name, double usual, double least, double most, string description) =>
        parameters.Declare(
            name, usual, new() { Description = description, ReadOnly = true, Minimum = least, Maximum = most }).Value;

    public static T Fixed<T>(
        this NodeParameters parameters, string name, T usual, string description, Func<T, string?>? validate = null)
        where T : notnull =>
        parameters.Declare(
            name, usual, new() { Description = description, ReadOnly = true, Validate = validate }).Value;
}
