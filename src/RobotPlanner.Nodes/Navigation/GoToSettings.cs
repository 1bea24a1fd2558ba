using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;

namespace RobotPlanner.Nodes.Navigation;

/// <summary>The parameters of the <c>~/go_to</c> action. Immutable.</summary>
/// <param name="Mission">What the mission must know of the robot.</param>
/// <param name="BehaviorTree">The file of the tree by which Nav2's navigator drives a leg.</param>
/// <param name="Docking">Whether a docking server is looked for.</param>
/// <param name="MaxSpeed">The robot's top speed under Nav2, in metres a second.</param>
/// <param name="Layout">The layout of Nav2's messages.</param>
internal sealed record GoToSettings(
    MissionSettings Mission, string BehaviorTree, bool Docking, double MaxSpeed, Layout Layout)
{
    /// <summary>Declares the parameters; null where the action is not offered.</summary>
    /// <exception cref="RosException">A value is not valid.</exception>
    public static GoToSettings? Declare(RosNode node, bool isUsual, double? controllerSpeed)
    {
        var given = node.Parameters;
        if (!given.Fixed("go_to", isUsual, "Offer the action that has Nav2 drive to a goal, charging on the way."))
        {
            return null;
        }

        var tree = given.FixedPath("behavior_tree", "The tree by which Nav2 drives a leg. Empty for the bundled one.");
        var mission = new MissionSettings
        {
            Robot = node.FullName,
            MaxDeviation = given.Fixed("max_deviation", 1.5, 0.3, 100, "The metres off a leg at which to plan again."),
            ChargeTo = given.Fixed("charge_to", 0.95, 0.1, 1, "The share of the capacity at which to leave a charger."),
            ChargeTimeout = TimeSpan.FromSeconds(
                given.Fixed("charge_timeout", 300, 0.1, 1e6, "The seconds to stand at a charger that gives nothing.")),
        };
        return new(
            mission,
            Path.GetFullPath(tree.Length > 0 ? tree : Path.Join(AppContext.BaseDirectory, "config", "follow_leg.xml")),
            given.Fixed("docking", true, "Dock through Nav2's docking server, where there is one."),
            controllerSpeed ?? DeclareControllerSpeed(given),
            Layout.Choose(node));
    }

    /// <summary>Some controllers take a speed limit as their new top speed, so none above this may be sent.</summary>
    public static double DeclareControllerSpeed(NodeParameters given) =>
        given.Fixed("controller_speed", 0.5, 0.01, 100, "The top speed that Nav2's controller is set to, in m/s.");
}
