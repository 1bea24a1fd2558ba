namespace RobotPlanner.Core.Tests.Planning;

public sealed class PublishedRoutesTests
{
    [SkippableFact]
    public void Every_pair_in_the_warehouse_of_Nav2_has_the_published_score_and_predecessor()
    {
        var planner = Sketch.Load(TestFiles.Shared("cases/warehouse.yaml")).WithTables();
        var rows = File.ReadLines(TestFiles.Shared("cases/warehouse.expected.csv")).Skip(1)
            .Select(line => line.Split(',')).ToList();
        Assert.True(rows.Count > 9000);
        foreach (var row in rows)
        {
            var route = planner.Plan(new(row[0], row[1])).Route!;
            Assert.Equal(double.Parse(row[2], null), route.Score, 1e-6);
            Assert.Equal(row[3], route.WaypointIds.ElementAt(^2));
        }
    }
}
