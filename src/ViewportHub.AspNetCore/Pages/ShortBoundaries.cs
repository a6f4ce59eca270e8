using System.Text.Json;
using Fields = System.Collections.Generic.Dictionary<string, string>;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>Shortens a list of boundaries, each given as its JSON, in the two ways that the script can unfold.</summary>
internal static class ShortBoundaries
{
    /// <summary>A boundary names one that it is <c>like</c>, and leaves out the fields in which they agree.</summary>
    public static IEnumerable<string> Of(string[] boundaries)
    {
        var all = Array.ConvertAll(boundaries, FieldsOf);
        // A boundary cannot leave out a field that its model has, so the best model is the one with the fewest.
        var models = all.Index().GroupBy(one => KindOf(one.Item)).ToDictionary(kind => kind.Key, kind => kind.MinBy(one => one.Item.Count));

        foreach (var (index, boundary) in all.Index())
        {
            var (modelIndex, model) = models[KindOf(boundary)];
            var shortened = modelIndex == index ? null : Like(model, modelIndex, boundary);
            yield return shortened?.Length < boundaries[index].Length ? shortened : boundaries[index];
        }
    }

    /// <summary>A run of boundaries that the page has already becomes <c>[start, end]</c> in its list.</summary>
    public static IEnumerable<string> Since(string[] known, string[] boundaries)
    {
        var indexes = known.Index().ToDictionary(one => one.Item, one => one.Index);
        for (var next = 0; next < boundaries.Length;)
        {
            if (indexes.TryGetValue(boundaries[next], out var start))
            {
                var length = boundaries.AsSpan(next).CommonPrefixLength(known.AsSpan(start));
                yield return FormattableString.Invariant($"[{start},{start + length}]");
                next += length;
            }
            else
            {
                yield return boundaries[next++];
            }
        }
    }

    private static Fields FieldsOf(string boundary) =>
        JsonElement.Parse(boundary).EnumerateObject().ToDictionary(field => field.Name, field => field.Value.GetRawText());

    private static (string?, string?) KindOf(Fields boundary) =>
        (boundary.GetValueOrDefault("metric"), boundary.GetValueOrDefault("group"));

    private static string? Like(Fields model, int modelIndex, Fields boundary)
    {
        if (!model.Keys.All(boundary.ContainsKey))
            return null;
        var differences = boundary.Except(model).Select(field => $"\"{field.Key}\":{field.Value}");
        return FormattableString.Invariant($"{{{string.Join(',', differences)},\"like\":{modelIndex}}}");
    }
}
