namespace ViewportHub.Tests;

[Flags]
internal enum Callers
{
    Stranger = 1,
    WrongKey = 2,
    AppUser = 4,
    ReadOnlyKey = 8,
    AdminKey = 16,
    SignedIn = 32,
    EitherKey = ReadOnlyKey | AdminKey,
    Anyone = Stranger | WrongKey | AppUser | EitherKey | SignedIn,
}

/// <summary>Who may call each route, in an app whose fallback policy wants a user. A new route needs a line here.</summary>
internal static class RouteTable
{
    private const string Reads = """
        GET /boundaries/
        GET /boundaries/{id}
        POST /evaluate/
        GET /pages/
        GET /pages/{id}
        GET /presets/
        GET /reports/advice
        POST /reports/audit
        GET /reports/boundaries
        GET /reports/crossings
        GET /reports/groups
        GET /reports/heights
        GET /reports/scroll
        GET /reports/summary
        GET /reports/timeline
        GET /reports/what-if
        GET /reports/widths
        GET /sites/
        GET /sites/{id}
        """;

    private const string Writes = """
        POST /boundaries/
        PUT /boundaries/
        PUT /boundaries/{id}
        DELETE /boundaries/{id}
        POST /pages/messages
        POST /pages/{id}/messages
        POST /presets/
        POST /presets/{name}
        POST /sites/
        PUT /sites/{id}
        DELETE /sites/{id}
        POST /synthetic-traffic
        """;

    private const string Open = """
        GET /viewport-hub.js
        GET /viewport-hub/*.js
        GET /dashboard/
        GET /dashboard/icon.svg
        GET /dashboard/main.css
        GET /dashboard/main.js
        GET /dashboard/session/
        POST /dashboard/session/
        DELETE /dashboard/session/
        """;

    public static Dictionary<string, Callers> All { get; } = new(
    [
        .. Rows(Open, "", Callers.Anyone),
        .. Rows(Reads, "/api", Callers.EitherKey),
        .. Rows(Writes, "/api", Callers.AdminKey),
        .. Rows($"{Reads}\n{Writes}", "/dashboard/api", Callers.SignedIn),
        .. Hub("/hubs/viewport", Callers.AppUser),
        .. Hub("/hubs/events", Callers.EitherKey),
        .. Hub("/dashboard/live", Callers.SignedIn),
    ]);

    private static IEnumerable<KeyValuePair<string, Callers>> Hub(string path, Callers callers) =>
        Rows($"GET {path}\nPOST {path}/negotiate", "", callers);

    private static IEnumerable<KeyValuePair<string, Callers>> Rows(string lines, string prefix, Callers callers) =>
        lines.Split('\n').Select(line => KeyValuePair.Create(line.Replace(" ", $" {prefix}", StringComparison.Ordinal), callers));
}
