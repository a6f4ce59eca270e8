using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Core.MediaQueries;

/// <summary>A feature with one of its keywords, or with no value.</summary>
internal sealed class FeatureTest(MediaFeature feature, string? keyword = null) : MediaTest
{
    public MediaFeature Feature => feature;

    public override IEnumerable<string> Reads => feature.Reads;

    public override bool? Evaluate(Snapshot snapshot) =>
        keyword is null ? feature.IsPresent(snapshot) : ((KeywordFeature)feature).Has(snapshot, keyword);

    public override string ToString() => keyword is null ? $"({feature.Name})" : $"({feature.Name}: {keyword})";
}
