using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.Hosting;
using ViewportHub.AspNetCore.Script;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Analytics.Dashboard;

/// <summary>Where a dashboard is mapped. As metadata, it marks that dashboard's routes.</summary>
internal sealed partial class DashboardPath
{
    public const string Default = "/dashboard";

    public DashboardPath(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        Value = Syntax().IsMatch(path)
            ? path.TrimEnd('/')
            : throw new ArgumentException(
                $"'{Faults.Echo(path)}' is no path for the dashboard. Write such as /viewports or /admin/viewports, of letters, digits, "
                + "'-' and '_'.",
                nameof(path));
    }

    public string Value { get; }

    /// <summary>Where to send a request that lacks the closing slash, which the page's relative addresses need.</summary>
    public string WithSlash => $".{Value[Value.LastIndexOf('/')..]}/";

    /// <summary>The script's address, relative to the dashboard's page: a proxy may add a prefix that the app never sees.</summary>
    /// <param name="session">A request for the session, which lies beside that page.</param>
    public string ScriptFrom(HttpContext session)
    {
        // Where the app has no hub at a fixed path, the best guess is beside the place where the dashboard was mapped.
        var (climb, script) = session.RequestServices.GetRequiredService<ScriptAddress>().Find() is { } found && !found.Contains('{')
            ? (session.Request.Path.Value!.TrimEnd('/').Count('/') - 1, found)
            : (Value.Count('/'), ScriptAddress.Script);
        return string.Concat(Enumerable.Repeat("../", climb)) + script;
    }

    /// <summary>Routing would silently prefer one of two routes. The app's are all known once it has started.</summary>
    public void WarnOfClashes(IServiceProvider app) => app.GetRequiredService<IHostApplicationLifetime>().ApplicationStarted.Register(() =>
    {
        var routes = app.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .ToLookup(route => route.Metadata.GetMetadata<DashboardPath>() == this, route => AddressOf(route.RoutePattern));
        var page = routes[true].MinBy(address => address.Length) ?? Value;
        var clashes = routes[false].Where(address => $"{address}/".StartsWith($"{page}/", StringComparison.OrdinalIgnoreCase));
        if (clashes.MinBy(address => address.Length) is { } clash)
            LogClash(app.GetRequiredService<HubLogger<DashboardPath>>(), page, clash);
    });

    // A conventional route, such as {controller}/{action}, has an endpoint for each action, which requires that action's values.
    private static string AddressOf(RoutePattern route) => string.Concat(route.PathSegments.Select(segment => segment.Parts switch
    {
        [RoutePatternLiteralPart literal] => $"/{literal.Content}",
        [RoutePatternParameterPart part] when route.RequiredValues.GetValueOrDefault(part.Name) is string value => $"/{value}",
        _ => "/*",
    }));

    [LoggerMessage(
        LogLevel.Warning,
        "ViewportHub's dashboard is at {Path}, where it may hide the app's own route {Route}. "
        + "Choose another path with MapViewportHubDashboardAt(\"/viewports\")")]
    private static partial void LogClash(ILogger logger, string path, string route);

    [GeneratedRegex(@"^(/[A-Za-z0-9_-]+)+/?\z")]
    private static partial Regex Syntax();
}
