using Microsoft.Net.Http.Headers;
using ViewportHub.Core.FirstRender;

namespace ViewportHub.AspNetCore.FirstRender;

/// <summary>The hints of one request. One that is missing or garbage is null.</summary>
internal readonly record struct ClientHints(double? Width, double? Height, double? PixelRatio, string? ColorScheme)
{
    private const string WidthHeader = "Sec-CH-Viewport-Width";
    private const string HeightHeader = "Sec-CH-Viewport-Height";
    private const string PixelRatioHeader = "Sec-CH-DPR";
    private const string ColorSchemeHeader = "Sec-CH-Prefers-Color-Scheme";

    private static readonly string[] HintHeaders = [WidthHeader, HeightHeader, PixelRatioHeader, ColorSchemeHeader];

    private static readonly string[] VaryHeaders =
        [.. HintHeaders, Device.MobileHeader, HeaderNames.UserAgent, HeaderNames.Cookie, Measurement.HeaderName];

    public static ClientHints Read(IHeaderDictionary request) => new(
        Size(request, WidthHeader),
        Size(request, HeightHeader),
        Measurement.Number(request[PixelRatioHeader], Measurement.MaxPixelRatio),
        Measurement.Keyword(Measurement.ColorSchemeFeature, request[ColorSchemeHeader].ToString().Trim('"')));

    /// <summary>Asks the browser for hints from now on, and tells caches what the response depends on.</summary>
    public static void Ask(IHeaderDictionary response, bool critical)
    {
        // The headers are set already. A view may call this for each row of a table.
        if (response.Vary.ToString().Contains(Measurement.HeaderName, StringComparison.Ordinal))
            return;

        Include(response, "Accept-CH", HintHeaders);
        Include(response, HeaderNames.Vary, VaryHeaders);
        if (critical)
            Include(response, "Critical-CH", HintHeaders);
    }

    // Android's size hints are useless: on a navigation, Chrome scales every device's size to a width of 980, and divides that by the zoom.
    private static double? Size(IHeaderDictionary request, string header) =>
        Device.IsAndroid(request) ? null : Measurement.Number(request[header], Measurement.MaxPixels);

    // The app may have values of its own there.
    private static void Include(IHeaderDictionary headers, string name, string[] values) =>
        headers[name] = string.Join(", ", headers.GetCommaSeparatedValues(name).Union(values, StringComparer.OrdinalIgnoreCase));
}
