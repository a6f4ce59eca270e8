namespace ViewportHub.Core.MediaQueries.Features;

internal sealed record KeywordFeature(string Name, string[] Values, Func<Snapshot, string, bool?> Has, params string[] Reads)
    : MediaFeature(Name, Reads)
{
    public override string Expected => $"one of {string.Join(", ", Values)}";

    public override bool? IsPresent(Snapshot snapshot)
    {
        bool? any = false;
        foreach (var value in Values)
        {
            if (value is not ("none" or "no-preference"))
                any |= Has(snapshot, value);
        }

        return any;
    }
}
