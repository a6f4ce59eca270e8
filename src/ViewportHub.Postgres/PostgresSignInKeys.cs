using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres;

/// <summary>Data Protection's keys, so that every node accepts a sign-in. An app of one's own keeps those where it chooses.</summary>
internal sealed class PostgresSignInKeys(PostgresDatabase database) : IXmlRepository
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddHostedService<FirstKey>();
        services.AddDataProtection();
        services.AddOptions<KeyManagementOptions>()
            .Configure<PostgresDatabase>((keys, database) => keys.XmlRepository = new PostgresSignInKeys(database));
    }

    public IReadOnlyCollection<XElement> GetAllElements() =>
        Block(connection => connection.Query("SELECT xml FROM viewporthub.sign_in_keys", row => XElement.Parse(row.GetString(0))));

    public void StoreElement(XElement element, string friendlyName) =>
        Block(connection =>
            connection.Execute("INSERT INTO viewporthub.sign_in_keys VALUES ($1)", element.ToString(SaveOptions.DisableFormatting)));

    // The interface is synchronous. It is called at the start, and then about once a day.
    private T Block<T>(Func<NpgsqlConnection, T> use) =>
        database.UseAsync(connection => Task.FromResult(use(connection))).GetAwaiter().GetResult();

    /// <summary>Nodes that start together would each make a key, and not look for the others' until the next day.</summary>
    private sealed class FirstKey(PostgresDatabase database, IDataProtectionProvider protection) : LifecycleService
    {
        public override Task StartAsync(CancellationToken cancellationToken) =>
            database.WriteBlockingAsync(_ => protection.CreateProtector(nameof(FirstKey)).Protect([]), AdvisoryLock.SignInKeys);
    }
}
