using System.Net;
using System.Net.WebSockets;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

/// <summary>Calls each route of an app as each caller, and compares who gets in with a <see cref="RouteTable"/>.</summary>
internal sealed partial class RouteCheck(Wire wire, string pathBase, Dictionary<string, Callers> table)
{
    private const string RightKey = $$"""{"key":"{{ApiClient.Key}}"}""";

    private readonly List<string> _wrong = [];

    /// <summary>It fails for a route that the table lacks, and for a line that has no route. The app's own are under <c>/own</c>.</summary>
    public async Task RunAsync(IServiceProvider app, Callers callers)
    {
        // Signing out revokes the caller's cookie, so it comes last.
        var routes = RoutesOf(app).OrderBy(route => route.Name == "DELETE /dashboard/session/").ToList();
        var names = routes.Select(route => route.Name).ToHashSet();
        Assert.True(names.SetEquals(table.Keys), $"""
            Say in RouteTable.cs who may call: {string.Join(", ", names.Except(table.Keys))}
            These are no routes: {string.Join(", ", table.Keys.Except(names))}
            """);

        // Those with most rights come first, and fill the caches.
        foreach (var caller in Enum.GetValues<Callers>().Where(one => int.IsPow2((int)one) && callers.HasFlag(one)).Reverse())
        {
            var credentials = await CredentialsAsync(caller);
            foreach (var routesOfFolder in routes.GroupBy(route => route.Pattern.StartsWith(RouteTable.Staff, StringComparison.Ordinal)))
            {
                var headers = await WithTokenAsync(credentials, routesOfFolder.Key ? RouteTable.Staff : "");
                // A link's secret is also tried as a key.
                if (credentials.Link is { } secret)
                    headers = [("ViewportHub-Link", secret), ("Authorization", $"Bearer {secret}"), .. headers[1..]];
                foreach (var route in routesOfFolder)
                    await CallAsync(caller, route, headers);
            }
        }

        Assert.True(_wrong.Count == 0, string.Join('\n', _wrong));
    }

    private static IEnumerable<Route> RoutesOf(IServiceProvider app) =>
        from route in app.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        where !route.RoutePattern.RawText!.StartsWith("/own/", StringComparison.Ordinal)
        from method in route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods
            ?? [route.Metadata.GetMetadata<NegotiateMetadata>() is null ? "GET" : "POST"]
        select new Route(method, route.RoutePattern.RawText!);

    private async Task CallAsync(Callers caller, Route route, (string, string)[] headers)
    {
        var (method, isRead) = (route.Method, route.Method is "GET" or "HEAD");
        // The unknown parameter stops a write just after its guard.
        var path = pathBase + Parameter().Replace(route.Pattern.Replace("{documentName}", "v1"), "default") + (isRead ? "" : "?unknown");
        var body = isRead ? null : new StringContent(RightKey, null, "application/json");
        var answer = await wire.Api.SendAsync(HttpMethod.Parse(method), path, body, headers);

        var isAllowed = table[route.Name].HasFlag(caller);
        var isRefused = answer.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden
            || answer.Headers.Location?.OriginalString.Contains("/Account/", StringComparison.Ordinal) == true;
        var isFromCache = answer.Headers.Age is not null && answer.ContentType != "text/javascript";
        if (isRefused == isAllowed || isFromCache || (int)answer.Status >= 500)
            _wrong.Add($"{caller}: {method} {path} gave {(int)answer.Status}{(isFromCache ? " from a cache" : "")}");

        if (!table.ContainsKey($"POST {route.Pattern}/negotiate"))
            return;
        using var socket = await wire.OpenAsync(path, headers);
        if (socket.State == WebSocketState.Open != isAllowed)
            _wrong.Add($"{caller}: a WebSocket to {path} gave {(int)socket.HttpStatusCode}");
        else if (isAllowed)
            await RawPage.GreetAsync(socket);
    }

    private async Task<Credentials> CredentialsAsync(Callers caller)
    {
        var nobody = new Credentials(ApiClient.NoKey, "none=");
        return caller switch
        {
            Callers.WrongKey => nobody with { Key = ("Authorization", "Bearer wrong") },
            Callers.ReadOnlyKey => nobody with { Key = ("Authorization", $"Bearer {TestSubscriber.ReadOnlyKey}") },
            Callers.AdminKey => nobody with { Key = ("Authorization", $"Bearer {ApiClient.Key}") },
            Callers.AppUser => await SignInAsync("/own/sign-in/ann"),
            Callers.AppAdmin => await SignInAsync("/own/sign-in/admin"),
            Callers.SignedIn => await SignInAsync("/dashboard/session"),
            Callers.LinkHolder => await WithLinkAsync("default"),
            Callers.OtherSitesLink => await WithLinkAsync("other"),
            Callers.RevokedLink => await WithLinkAsync("default", isRevoked: true),
            _ => nobody,
        };

        async Task<Credentials> WithLinkAsync(string site, bool isRevoked = false)
        {
            var address = $"{pathBase}/api/sites/{site}";
            await wire.Api.PutAsync(address, "{}");
            var link = (await wire.Api.PostAsync($"{address}/links", "{'name':'Ann'}")).Expect(201).Json;
            if (isRevoked)
                (await wire.Api.DeleteAsync($"{address}/links/{link.Fields("id")}")).Expect(204);
            return nobody with { Link = link.Fields("secret") };
        }

        async Task<Credentials> SignInAsync(string path) =>
            nobody with { Cookies = (await wire.Api.PostAsync(pathBase + path, RightKey, await WithTokenAsync(nobody, ""))).Cookie() };
    }

    /// <summary>Whoever can get a dashboard's anti-forgery token sends it.</summary>
    private async Task<(string, string)[]> WithTokenAsync(Credentials caller, string folder)
    {
        var session = await wire.Api.GetAsync($"{pathBase}{folder}/dashboard/session", caller.Key, ("Cookie", caller.Cookies));
        if (session.Status != HttpStatusCode.OK)
            return [caller.Key, ("Cookie", caller.Cookies)];
        var token = (session.Json.Fields("header"), session.Json.Fields("token"));
        return [caller.Key, ("Cookie", $"{caller.Cookies}; {session.Cookie()}"), token];
    }

    [GeneratedRegex(@"\{.*?\}")]
    private static partial Regex Parameter();

    [GeneratedRegex(@"(?<=/viewport-hub/)[\w-]+")]
    private static partial Regex Module();

    private sealed record Credentials((string, string) Key, string Cookies, string? Link = null);

    private sealed record Route(string Method, string Pattern)
    {
        public string Name => $"{(Method == "HEAD" ? "GET" : Method)} {Module().Replace(Pattern, "*")}";
    }
}
