namespace RobotPlanner.Core.Fuzzy;

/// <summary>A closed range of real numbers.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Interval(double Low, double High);
