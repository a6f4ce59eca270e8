using ViewportHub.AspNetCore.Errors;
using ViewportHub.Server.Commands;

namespace ViewportHub.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("--synthetic-traffic --urls x", "--synthetic-traffic=true --urls x")]
    [InlineData("move-to-postgres --ViewportHub:Postgres Host=db", "move-to-postgres --ViewportHub:Postgres Host=db")]
    [InlineData("--ViewportHub:AdminKey=--odd --unset=", "--ViewportHub:AdminKey=--odd --unset=")]
    public void Options_pass_and_a_switch_needs_no_value(string given, string read)
    {
        var (command, settings) = Usage.Read(given.Split(' '));

        Assert.Equal(read.Split(' '), command.Concat(settings));
    }

    [Theory]
    [InlineData("move-to-postgress --urls x", "Argument 1 is neither")]
    [InlineData("--ViewportHub:Postgres Host=db move-to-postgres", "Argument 3 is neither")]
    [InlineData("backup --urls x", "backup needs a folder")]
    [InlineData("backup here there", "Argument 3 is neither")]
    [InlineData("-urls x", "Argument 1 is neither")]
    [InlineData("move-to-postgres --data here", "--data is not an option")]
    [InlineData("--urls", "--urls needs a value")]
    [InlineData("--ViewportHub:AdminKey --urls x", "--ViewportHub:AdminKey needs a value")]
    public void What_configuration_would_pass_over_is_refused(string given, string reason) =>
        Assert.StartsWith(reason, Assert.Throws<StartupException>(() => Usage.Read(given.Split(' '))).Message);
}
