using System.Text.Json;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub.Tests;

public sealed class VectorTests
{
    private static readonly Dictionary<string, JsonElement> Vectors = JsonElement
        .Parse(File.ReadAllText(Path.Join(AppContext.BaseDirectory, "vectors", "crossings.json")))
        .GetProperty("vectors").EnumerateArray().ToDictionary(vector => vector.GetProperty("name").GetString()!);

    public static TheoryData<string> Names => [.. Vectors.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_tracker_gives_the_vectors_crossings(string name)
    {
        var tracker = new Tracker();
        var set = SetOf(Vectors[name].GetProperty("boundaries"));
        var steps = Vectors[name].GetProperty("steps").EnumerateArray().ToList();

        var actual = steps.Select(step =>
        {
            set = step.TryGetProperty("boundaries", out var edited) ? SetOf(edited) : set;
            var crossings = step.TryGetProperty("snapshot", out var fields)
                ? tracker.Advance(set, fields.Deserialize<SnapshotPatch>()!.ApplyTo(tracker.Snapshot)!)
                : tracker.Advance(set, tracker.Snapshot!, cause: Cause.Edit);
            return string.Join(' ', crossings.Select(Describe));
        });

        Assert.Equal(steps.Select(step => step.GetProperty("crossings").GetString()), actual.ToList());
    }

    private static string Describe(Crossing crossing) => (crossing.Initial ? "*" : crossing.Matches ? "+" : "-") + crossing.Id;

    private static BoundarySet SetOf(JsonElement json)
    {
        var faults = new Faults();
        var boundaries = BoundaryJson.ReadSet(json, faults, most: 100);
        Assert.Empty(faults);
        return BoundarySet.Of(boundaries, BoundarySource.Code);
    }
}
