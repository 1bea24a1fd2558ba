namespace RobotPlanner.Core.Planning.Charging;

/// <summary>The way on from the goal to a charger. The default value stands for keeping no reserve.</summary>
/// <param name="Charger">The charger's waypoint; null for none.</param>
/// <param name="Drain">The least drain of any way there; infinite where there is no way.</param>
internal readonly record struct ReserveDrive(int? Charger, double Drain);
