using System.Diagnostics;
using System.Globalization;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Formats;

namespace RobotPlanner.Benchmarks;

/// <summary>Measures in a new process, which has compiled none of the code and touched none of the memory.</summary>
internal static class FreshProcess
{
    public const string Flag = "--fresh-process";

    /// <summary>The seconds of a process's first build: the median of three processes.</summary>
    public static double Build(Family family, int size) =>
        Enumerable.Range(0, 3).Select(_ => Start("build", family.Name, $"{size}")[0]).Order().ElementAt(1);

    public static (double Load, double Plan, double PeakBytes) LoadAndPlan(string file, string from, string to)
    {
        var numbers = Start("plan", file, from, to);
        return (numbers[0], numbers[1], numbers[2]);
    }

    public static void Serve(string[] job)
    {
        if (job is ["build", var name, var size])
        {
            var roadmap = Family.All.Single(family => family.Name == name)
                .Make(int.Parse(size, CultureInfo.InvariantCulture));
            Console.WriteLine(Timing.Once(() => Router.Create(roadmap)));
        }
        else if (job is ["plan", var file, var from, var to])
        {
            Planner? planner = null;
            var load = Timing.Once(() => planner = new Planner(RoadmapFile.Load(file).Value!));
            var plan = Timing.Once(() =>
                _ = planner!.Plan(new PlanRequest(from, to)).Route ?? throw new InvalidOperationException("No route"));
            using var self = Process.GetCurrentProcess();
            Console.WriteLine($"{load} {plan} {self.PeakWorkingSet64}");
        }
    }

    private static double[] Start(params string[] job) =>
        Subprocess.Run("dotnet", [typeof(FreshProcess).Assembly.Location, Flag, .. job]);
}
