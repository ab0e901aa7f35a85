using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli.Commands;

internal static class KeysCommand
{
    private static readonly Argument<string> Name = new("name") { Description = "Who or what will use the key" };
    private static readonly Option<Role?> KeyRole =
        Choices.Of<Role>("--role", "What the key may do. By default member");
    private static readonly Argument<TypedId> Id = TypedId.Argument(IdKind.Key, "The id of the key");

    public static Command Create() => Invocation.Runs(
        new("keys", "List, create and revoke access keys, with an admin's key")
        {
            Invocation.Runs(new("list", "List the keys"), ListAsync),
            Invocation.Runs(new("create", "Create a key, which is shown only once") { Name, KeyRole }, CreateAsync),
            Invocation.Runs(new("revoke", "Revoke a key") { Id }, RevokeAsync),
        },
        ListAsync);

    private static async Task ListAsync(Invocation call)
    {
        var keys = await call.Client.ListKeysAsync(call.Token);
        var rows = keys.Items.Select(key =>
            new[] { $"{key.Id}", Choices.Spell(key.Role), Terminal.Time(key.CreatedAt), key.Name });
        call.Terminal.Print(keys, Terminal.Table([["Id", "Role", "Created", "Name"], .. rows]));
    }

    private static async Task CreateAsync(Invocation call)
    {
        var request = new KeyRequest { Name = call.Get(Name), Role = call.Get(KeyRole) ?? Role.Member };
        var key = await call.Client.CreateKeyAsync(request, cancellationToken: call.Token);
        Terminal.Note($"Key {key.Id} has the role {Choices.Spell(key.Role)}, and is shown only this once.");
        call.Terminal.Print(key, key.Key);
    }

    private static async Task RevokeAsync(Invocation call)
    {
        var id = await call.IdAsync(Id);
        await call.Client.RevokeKeyAsync(id, call.Token);
        call.Terminal.Print(new { Id = id }, $"Key {id} is revoked.");
    }
}
