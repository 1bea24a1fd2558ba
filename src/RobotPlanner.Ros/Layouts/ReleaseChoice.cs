using System.Xml;
using System.Xml.Linq;

namespace RobotPlanner.Ros;

/// <summary>Which release's layout to use, and why.</summary>
/// <param name="Release">The release.</param>
/// <param name="Reason">Where it came from, for the log.</param>
/// <param name="IsDoubtful">Whether the evidence was missing or at odds, so that the user should be warned.</param>
internal sealed record ReleaseChoice(Release Release, string Reason, bool IsDoubtful = false)
{
    public const string Parameter = "nav2_layout";
    public const string Names = "humble, jazzy, kilted or lyrical";

    private const string Remedy = $"set the parameter {Parameter} to {Names}";

    /// <summary>
    /// Takes the parameter, or else the installed <c>nav2_msgs</c>, or else <c>ROS_DISTRO</c>. The package comes before
    /// the variable because a newer Nav2 is often built on an older ROS.
    /// </summary>
    /// <exception cref="RosException">The first of these that is given names a release that is not known.</exception>
    public static ReleaseChoice Make(string parameter, Func<string, string?> environment)
    {
        if (parameter.Length > 0)
        {
            return Named(parameter) is { } asked
                ? new(asked, $"the parameter {Parameter} says so")
                : throw new RosException($"parameter '{Parameter}': expected {Names}, not '{parameter}'");
        }

        var distro = environment("ROS_DISTRO") ?? "";
        if (InstalledVersion(environment("AMENT_PREFIX_PATH") ?? "") is { } version)
        {
            var found = $"nav2_msgs {version} is installed";
            var installed = OfVersion(version) ?? throw new RosException($"{found}, whose layout is unknown: {Remedy}");
            return Named(distro) is { } other && other != installed
                ? new(installed, $"{found}, although ROS_DISTRO is {distro}; if that is wrong, {Remedy}", true)
                : new(installed, found);
        }

        if (distro.Length == 0)
        {
            return new(Release.Humble, $"this is a guess, since ROS_DISTRO is not set; {Remedy}", true);
        }

        return Named(distro) is { } release
            ? new(release, $"ROS_DISTRO is {distro}")
            : throw new RosException($"ROS_DISTRO is '{distro}', for which Nav2's layout is unknown: {Remedy}");
    }

    private static Release? Named(string name) => Enum.GetValues<Release>().Cast<Release?>()
        .FirstOrDefault(release => name.Equals(release.ToString(), StringComparison.OrdinalIgnoreCase));

    private static Release? OfVersion(Version version) => (version.Major, version.Minor) switch
    {
        (1, 1) => Release.Humble,
        (1, 3) => Release.Jazzy,
        (1, 4) => Release.Kilted,
        (1, 5) => Release.Lyrical,
        _ => null,
    };

    private static Version? InstalledVersion(string prefixes)
    {
        var manifest = prefixes.Split(':', StringSplitOptions.RemoveEmptyEntries)
            .Select(prefix => Path.Combine(prefix, "share", "nav2_msgs", "package.xml")).FirstOrDefault(File.Exists);
        if (manifest is null)
        {
            return null;
        }

        try
        {
            return Version.TryParse(XDocument.Load(manifest).Root?.Element("version")?.Value, out var version)
                ? version
                : throw new RosException($"{manifest} states no version: {Remedy}");
        }
        catch (Exception failure) when (failure is XmlException or IOException or UnauthorizedAccessException)
        {
            throw new RosException($"{manifest} cannot be read ({failure.Message}): {Remedy}");
        }
    }
}
