using System.Runtime.CompilerServices;

namespace RobotPlanner.Ros;

/// <summary>The form that one release of ROS and Nav2 gives to the messages that vary. Immutable.</summary>
internal abstract class Layout
{
    private static readonly ConditionalWeakTable<RosNode, Layout> Chosen = [];

    public static Layout Humble { get; } = new Of<HumbleRelease>();

    public static Layout Jazzy { get; } = new Of<JazzyRelease>();

    public static Layout Kilted { get; } = new Of<KiltedRelease>();

    public static Layout Lyrical { get; } = new Of<LyricalRelease>();

    public abstract Release Release { get; }

    public static Layout For(Release release) => release switch
    {
        Release.Humble => Humble,
        Release.Jazzy => Jazzy,
        Release.Kilted => Kilted,
        _ => Lyrical,
    };

    /// <summary>
    /// The node's layout. The first call declares the parameter <c>nav2_layout</c>, and logs the choice and its reason.
    /// </summary>
    /// <exception cref="RosException">The parameter or the environment names a release that is not known.</exception>
    public static Layout Choose(RosNode node) => Chosen.GetValue(node, Declare);

    /// <summary>Starts a set of a node's topics and services that use this layout.</summary>
    public abstract Endpoints On(RosNode node);

    private static Layout Declare(RosNode node)
    {
        var parameter = node.Parameters.Declare(ReleaseChoice.Parameter, "", new()
        {
            Description = "The release whose messages Nav2 uses. Empty to take it from the environment.",
            Constraints = ReleaseChoice.Names,
            ReadOnly = true,
        });
        var choice = ReleaseChoice.Make(parameter.Value, Environment.GetEnvironmentVariable);
        Action<string> log = choice.IsDoubtful ? node.Logger.Warn : node.Logger.Info;
        log($"Using Nav2's {choice.Release} layout: {choice.Reason}");
        return For(choice.Release);
    }

    private sealed class Of<TRelease> : Layout
        where TRelease : IRelease
    {
        public override Release Release => TRelease.Value;

        public override Endpoints On(RosNode node) => new Endpoints<TRelease>(node);
    }

    private sealed class HumbleRelease : IRelease
    {
        public static Release Value => Release.Humble;
    }

    private sealed class JazzyRelease : IRelease
    {
        public static Release Value => Release.Jazzy;
    }

    private sealed class KiltedRelease : IRelease
    {
        public static Release Value => Release.Kilted;
    }

    private sealed class LyricalRelease : IRelease
    {
        public static Release Value => Release.Lyrical;
    }
}
