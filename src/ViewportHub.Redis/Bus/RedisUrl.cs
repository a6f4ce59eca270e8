using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using StackExchange.Redis;
using ViewportHub.AspNetCore.Settings;

namespace ViewportHub.Redis.Bus;

/// <summary>Reads a URL as redis-cli does, with StackExchange.Redis's keywords and redis-py's two for TLS as its options.</summary>
internal static class RedisUrl
{
    private const int DefaultPort = 6379;
    private const int PortLeftToLibrary = 0;

    public static ConfigurationOptions Read(string text)
    {
        var url = new ConnectionUrl("Redis", text, "redis", "rediss", "valkey", "valkeys");
        var settings = KeywordsOf(url);
        settings.Ssl |= url.Scheme is "rediss" or "valkeys";
        foreach (var (name, port) in url.Hosts)
        {
            // With TLS the library would default to Azure's port 6380. For Sentinel its default is right.
            var number = port ?? (settings.ServiceName is null ? DefaultPort : PortLeftToLibrary);
            var endpoint = EndPointCollection.TryParse(name.Contains(':') ? $"[{name}]:{number}" : $"{name}:{number}");
            settings.EndPoints.TryAdd(name is "" || endpoint is null ? throw url.Fault("it names no host.") : endpoint);
        }

        // A single word before the @ is the password. The user "default" is the one that a Redis without users has.
        var (user, password) = url.Password is null ? (null, url.User) : (url.User, url.Password);
        settings.User ??= user is "" or "default" ? null : user;
        settings.Password = Option(url, "password") ?? password;

        // The database number is checked but not used, since all databases share their channels.
        if (!(Option(url, "db") ?? url.Path).All(char.IsAsciiDigit))
            throw url.Fault("what follows the host must be a database's number.");
        ReadTrust(url, settings);
        return settings;
    }

    private static string? Option(ConnectionUrl url, string name) => url.Options.LastOrDefault(option => option.Name == name).Value;

    private static ConfigurationOptions KeywordsOf(ConnectionUrl url)
    {
        List<string> keywords = [];
        foreach (var (index, (name, value)) in url.Options.Index())
        {
            // ioredis needs `family` to look up IPv6 addresses, which .NET does anyway.
            if (name is "password" or "db" or "family" or "ssl_ca_certs" || (name, value) is ("ssl_cert_reqs", "none" or "required"))
                continue;
            keywords.Add($"{name}={value}");
            if (keywords[^1].Contains(',') || RedisConnectionString.TryParseKeywords(keywords[^1]) is not { EndPoints.Count: 0 })
                throw url.BadOption(index);
        }

        return keywords is [] ? new() : ConfigurationOptions.Parse(string.Join(',', keywords));
    }

    private static void ReadTrust(ConnectionUrl url, ConfigurationOptions settings)
    {
        var (issuerFile, trustsAny) = (Option(url, "ssl_ca_certs"), Option(url, "ssl_cert_reqs") is "none");
        if (!settings.Ssl && (trustsAny || issuerFile is not null))
            throw url.Fault("it has an option for TLS, so it must start with rediss://.");

        if (trustsAny)
        {
#pragma warning disable CA5359 // The operator asks for it: some platforms make a certificate for each Redis, and do not hand it out.
            settings.CertificateValidation += (_, _, _, _) => true;
#pragma warning restore CA5359
        }
        else if (issuerFile is not null)
        {
            var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust };
            policy.RevocationMode = X509RevocationMode.NoCheck;
            policy.CustomTrustStore.AddRange(CertificatesIn(issuerFile) ?? throw url.Fault("ssl_ca_certs must name a readable PEM file."));
            settings.SslClientAuthenticationOptions = host => new()
            {
                TargetHost = host,
                EnabledSslProtocols = settings.SslProtocols ?? default,
                CertificateChainPolicy = policy.Clone(),
            };
        }
    }

    private static X509Certificate2Collection? CertificatesIn(string file)
    {
        try
        {
            X509Certificate2Collection certificates = [];
            certificates.ImportFromPemFile(file);
            return certificates.Count > 0 ? certificates : null;
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or ArgumentException or CryptographicException)
        {
            return null;
        }
    }
}
