namespace ViewportHub.Tests;

[Flags]
internal enum Callers
{
    Stranger = 1,
    WrongKey = 2,
    AppUser = 4,
    AppAdmin = 8,
    ReadOnlyKey = 16,
    AdminKey = 32,
    SignedIn = 64,
    LinkHolder = 128,
    OtherSitesLink = 256,
    RevokedLink = 512,
    AnyAppUser = AppUser | AppAdmin,
    EitherKey = ReadOnlyKey | AdminKey,
    Anyone = Stranger | WrongKey | AnyAppUser | EitherKey | SignedIn | LinkHolder | OtherSitesLink | RevokedLink,
}

/// <summary>Who may call each route. A new route needs a line here.</summary>
internal static class RouteTable
{
    /// <summary>Here an app maps the API and the dashboard a second time, under a policy of its own.</summary>
    public const string Staff = "/staff";

    private const string Reads = """
        GET /boundaries/
        GET /boundaries/{id}
        POST /evaluate/
        POST /first-render/
        GET /first-render/rules
        GET /pages/
        GET /pages/{id}
        GET /presets/
        GET /reports/advice
        POST /reports/audit
        GET /reports/boundaries
        GET /reports/breakpoints
        GET /reports/crossings
        GET /reports/groups
        GET /reports/heights
        GET /reports/scroll
        GET /reports/summary
        GET /reports/timeline
        GET /reports/scroll-map
        GET /reports/seen
        GET /reports/overflow
        GET /reports/what-if
        GET /reports/widths
        GET /sites/
        GET /sites/{id}
        GET /sites/{id}/links/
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
        POST /sites/{id}/links/
        DELETE /sites/{id}/links/{link}
        POST /synthetic-traffic
        POST /users/{id}/messages
        DELETE /users/{id}/pages
        """;

    private const string Scripts = """
        GET /viewport-hub.js
        GET /viewport-hub/*.js
        """;

    private const string DashboardPage = """
        GET /
        GET /icon.svg
        GET /main.css
        GET /main.js
        GET /session/
        """;

    private const string OpenOnTheServer = """
        GET /healthz
        GET /readyz
        GET /openapi/{documentName}.json
        GET /
        GET /demo/frame.css
        GET /demo/frame.html
        GET /demo/icon.svg
        GET /demo/main.css
        GET /demo/main.js
        GET /demo/relay.js
        """;

    /// <summary>In an app whose fallback policy wants a user.</summary>
    public static Dictionary<string, Callers> InAnApp { get; } = new(
    [
        .. Library(pages: Callers.AnyAppUser),
        .. Rows($"{Reads}\n{Writes}", $"{Staff}/api", Callers.AppAdmin),
        .. Rows(DashboardPage, $"{Staff}/dashboard", Callers.AppAdmin),
        .. Rows($"{Reads}\n{Writes}\nGET /problems", $"{Staff}/dashboard/api", Callers.AppAdmin),
        .. Hub($"{Staff}/dashboard/live", Callers.AppAdmin),
        .. Shared($"{Staff}/dashboard/shared"),
    ]);

    public static Dictionary<string, Callers> Standalone { get; } = new(
    [
        .. Library(pages: Callers.Anyone),
        .. Rows(OpenOnTheServer, "", Callers.Anyone),
        .. Rows("GET /metrics", "", Callers.EitherKey),
        .. Rows(Scripts, "/demo", Callers.Anyone),
        .. Hub("/demo/hubs/viewport", Callers.Anyone),
    ]);

    private static IEnumerable<KeyValuePair<string, Callers>> Library(Callers pages) =>
    [
        .. Rows(Scripts, "", Callers.Anyone),
        .. Hub("/hubs/viewport", pages),
        .. Rows(Reads, "/api", Callers.EitherKey),
        .. Rows(Writes, "/api", Callers.AdminKey),
        .. Hub("/hubs/events", Callers.EitherKey),
        .. Rows($"{DashboardPage}\nPOST /session/\nDELETE /session/", "/dashboard", Callers.Anyone),
        .. Rows($"{Reads}\n{Writes}\nGET /problems", "/dashboard/api", Callers.SignedIn),
        .. Hub("/dashboard/live", Callers.SignedIn),
        .. Shared("/dashboard/shared"),
    ];

    private static IEnumerable<KeyValuePair<string, Callers>> Shared(string path) =>
    [
        .. Rows(DashboardPage.Replace("/session/", "/session", StringComparison.Ordinal), path, Callers.Anyone),
        .. Rows("GET /sites\nGET /boundaries", $"{path}/api", Callers.LinkHolder),
        .. Rows(Reads, $"{path}/api", Callers.LinkHolder).Where(row => row.Key.Contains("/reports/", StringComparison.Ordinal)),
    ];

    private static IEnumerable<KeyValuePair<string, Callers>> Hub(string path, Callers callers) =>
        Rows($"GET {path}\nPOST {path}/negotiate", "", callers);

    private static IEnumerable<KeyValuePair<string, Callers>> Rows(string lines, string prefix, Callers callers) =>
        lines.Split('\n').Select(line => KeyValuePair.Create(line.Replace(" ", $" {prefix}", StringComparison.Ordinal), callers));
}
