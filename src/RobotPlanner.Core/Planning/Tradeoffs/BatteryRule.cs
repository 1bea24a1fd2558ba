using RobotPlanner.Core.Planning.Itineraries;

namespace RobotPlanner.Core.Planning.Tradeoffs;

/// <summary>What makes a route safe, all in drains.</summary>
/// <param name="Drain">The drain of each arc.</param>
/// <param name="FirstRange">The most that the first leg may take.</param>
/// <param name="FullRange">The most that each later leg may take.</param>
/// <param name="Stops">How many charging stops the route makes: the fewest that any safe route does.</param>
/// <param name="Reserve">What the last leg must leave over.</param>
internal sealed record BatteryRule(Measure Drain, double FirstRange, double FullRange, int Stops, double Reserve);
