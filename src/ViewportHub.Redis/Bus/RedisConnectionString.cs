using System.Net;
using StackExchange.Redis;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Settings;

namespace ViewportHub.Redis.Bus;

internal static class RedisConnectionString
{
    private const string Form =
        "ViewportHub:Redis must have the form redis://:secret@host:6379, or host:6379,password=secret with only StackExchange.Redis's "
        + "keywords and no comma in the password. It is not shown here, since it may hold a password.";

    /// <summary>Throws <see cref="StartupException"/>, which quotes nothing of the text.</summary>
    public static ConfigurationOptions Parse(string text)
    {
        var settings = ConnectionUrl.Is(text) ? RedisUrl.Read(text) : TryParseKeywords(text);
        // The library would take a URL that is mistyped or in quotes for a host's name, and ask the DNS for it, password and all.
        if (settings is not { EndPoints.Count: > 0 } || settings.EndPoints.Any(IsMistypedUrl))
            throw new StartupException(Form);

        settings.ClientName ??= "ViewportHub";
        settings.AbortOnConnectFail = false;
        settings.ReconnectRetryPolicy = new LinearRetry(1000);
        settings.KeepAlive = settings.KeepAlive is > 0 and < 10 ? settings.KeepAlive : 10;
        // With a backlog, a message could be delivered after an outage, when its sender had already been told that it failed.
        settings.BacklogPolicy = BacklogPolicy.FailFast;
        return settings;
    }

    public static ConfigurationOptions? TryParseKeywords(string text)
    {
        try
        {
            return ConfigurationOptions.Parse(text);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static bool IsMistypedUrl(EndPoint endpoint) =>
        endpoint is DnsEndPoint named && named.Host.AsSpan().ContainsAny('/', '@');
}
