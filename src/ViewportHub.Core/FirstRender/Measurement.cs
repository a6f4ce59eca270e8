using System.Globalization;
using System.Web;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Core.FirstRender;

/// <summary>
/// What the script says of its window, in the cookie and in the header: <c>w=390&amp;h=844&amp;f=16&amp;pointer=coarse</c>.
/// client-js/src/render/describe.ts writes it.
/// </summary>
/// <param name="Snapshot">The size, the font size and a few media features.</param>
/// <param name="Holds">What holds in the open page, which knows of hysteresis, scrolling and elements. Null if not said.</param>
internal sealed record Measurement(Snapshot Snapshot, IReadOnlySet<string>? Holds)
{
    public const string CookieName = "viewport-hub";
    public const string HeaderName = "Viewport-Hub";
    public const string ColorSchemeFeature = "prefers-color-scheme";
    public const int MaxLength = 4096;
    public const int MaxPixels = 100_000;
    public const int MaxPixelRatio = 100;

    private const int MaxFontSize = 1000;

    public static readonly string[] Keywords = [ColorSchemeFeature, "prefers-reduced-motion", "hover", "pointer"];

    /// <summary>Null without a good size. Any other bad field is left out.</summary>
    public static Measurement? Parse(string? text)
    {
        if (text is not { Length: <= MaxLength })
            return null;

        var fields = HttpUtility.ParseQueryString(text);
        string? Field(string name) => fields[name];
        if (Number(Field("w"), MaxPixels) is not { } width || Number(Field("h"), MaxPixels) is not { } height)
            return null;

        Dictionary<string, object?> media = [];
        if (Number(Field(MediaKeys.Resolution), MaxPixelRatio) is { } ratio)
            media[MediaKeys.Resolution] = ratio;
        foreach (var feature in Keywords)
        {
            if (Keyword(feature, Field(feature)) is { } keyword)
                media[feature] = keyword;
        }

        var fontSize = Number(Field("f"), MaxFontSize) is >= 1 and var size ? size : Snapshot.DefaultFontSize;
        return new(new() { Width = width, Height = height, FontSize = fontSize, Media = media }, Field("holds")?.Split(' ').ToHashSet());
    }

    /// <summary>A plain decimal above 0, or null.</summary>
    public static double? Number(string? text, double most) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) && number > 0 && number <= most
            ? number
            : null;

    /// <summary>One of the feature's values, or null.</summary>
    public static string? Keyword(string feature, string? text) => MediaFeatures.ByName[feature].Candidates.Contains(text) ? text : null;
}
