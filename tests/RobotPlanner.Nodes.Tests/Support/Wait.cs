namespace RobotPlanner.Nodes.Tests;

/// <summary>Waits for what other threads do, for far longer than a loaded machine needs.</summary>
internal static class Wait
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static void Until(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(condition, Patience), "The condition never came true.");

    public static void For(ManualResetEventSlim signal) => Assert.True(signal.Wait(Patience), "The signal never came.");
}
