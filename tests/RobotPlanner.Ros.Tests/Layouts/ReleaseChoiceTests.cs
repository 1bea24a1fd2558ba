using RobotPlanner.Testing;

namespace RobotPlanner.Ros.Tests;

public class ReleaseChoiceTests
{
    [Theory]
    [InlineData("kilted", "1.1.20", "humble", "Kilted", false)]
    [InlineData("", "1.3.13", "jazzy", "Jazzy", false)]
    [InlineData("", "1.4.0", "humble", "Kilted", true)]
    [InlineData("", "1.5.1", "rolling", "Lyrical", false)]
    [InlineData("", null, "lyrical", "Lyrical", false)]
    [InlineData("", null, null, "Humble", true)]
    public void The_parameter_beats_the_installed_package_which_beats_the_variable(
        string parameter, string? installed, string? distro, string release, bool warns)
    {
        var choice = Choose(parameter, installed, distro);
        Assert.Equal((release, warns), (choice.Release.ToString(), choice.IsDoubtful));
    }

    [Theory]
    [InlineData("1", null, "humble", "not '1'")]
    [InlineData("", "1.2.10", "humble", "nav2_msgs 1.2.10 is installed")]
    [InlineData("", "<", "humble", "cannot be read")]
    [InlineData("", null, "iron", "ROS_DISTRO is 'iron'")]
    public void An_unknown_release_is_refused(string parameter, string? installed, string? distro, string cause)
    {
        var refusal = Assert.Throws<RosException>(() => Choose(parameter, installed, distro));
        Assert.Contains(cause, refusal.Message);
        Assert.Contains("nav2_layout", refusal.Message);
    }

    private static ReleaseChoice Choose(string parameter, string? installed, string? distro)
    {
        using var prefix = new TemporaryFolder();
        if (installed is not null)
        {
            var package = Directory.CreateDirectory(Path.Combine(prefix.Path, "share", "nav2_msgs")).FullName;
            var manifest = $"<package><version>{installed}</version></package>";
            File.WriteAllText(Path.Combine(package, "package.xml"), manifest);
        }

        return ReleaseChoice.Make(parameter, name => name == "ROS_DISTRO" ? distro : $"/absent:{prefix.Path}");
    }
}
