namespace ViewportHub.AspNetCore.Script;

/// <summary>Finds where the app has mapped the script, which a route group may have moved.</summary>
internal sealed class ScriptAddress(EndpointDataSource endpoints)
{
    public const string Script = "viewport-hub.js";

    private string? _script;

    /// <summary>The path of one of the hub's files, from the root of the request's origin.</summary>
    public static string Of(HttpContext http, string file) =>
        $"{http.Request.PathBase}/{http.RequestServices.GetRequiredService<ScriptAddress>().Of(file)}";

    /// <summary>The path of one of the hub's files, relative to the app's base.</summary>
    public string Of(string file) =>
        (Find() ?? throw new InvalidOperationException("The page needs ViewportHub's script. Call app.MapViewportHub()."))[..^Script.Length]
        + file;

    /// <summary>The path of the script, relative to the app's base. Null if the app has not mapped it.</summary>
    public string? Find() => _script ??= endpoints.Endpoints.OfType<RouteEndpoint>()
        .Select(endpoint => endpoint.RoutePattern.RawText)
        .FirstOrDefault(route => route?.EndsWith($"/{Script}", StringComparison.Ordinal) == true)?.TrimStart('/');
}
