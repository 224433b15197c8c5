<?php
// A driver that lets the parity kit check the sign-up code of a site written in PHP.
// Copy it, call your own code in register(), and run:
//   openssl-bignumber check --login -- php signup_driver.php
// If your code makes Battle.net accounts, add --variant battleNetV1 or battleNetV2 before the "--".
//
// The kit writes one request on each line, and waits for its response. docs/drivers.md describes the
// protocol.

// A warning on standard output would be read as a response.
ini_set('display_errors', 'stderr');

/** MaNGOS stores a number as big-endian hex, which may be short or have an odd length. */
function from_mangos_hex(string $text): string
{
    return strrev(hex2bin(str_pad($text, 64, '0', STR_PAD_LEFT)));
}

/**
 * Returns the verifier, and then the salt if your code draws its own. Both are binary strings, as
 * TrinityCore stores them. If your code gives the hex text of MaNGOS, convert it with from_mangos_hex().
 * Pass the name and the password through your form's own checks and filters. Throw to refuse them.
 *
 * This is a right classic sign-up, which stands in for yours. It needs the extension gmp.
 */
function register(string $name, string $password, string $salt): array
{
    $N = gmp_init('894B645E89E1535BBDAD5B8B290650530801B18EBFBF5E8FAB3C82872A3E9BB7', 16);
    // From PHP 8.2 on, strtoupper changes only a-z, as the game does. Before, that depends on the locale.
    $digest = sha1(strtoupper("$name:$password"), true);
    $x = gmp_import(sha1($salt . $digest, true), 1, GMP_LSW_FIRST);
    $verifier = gmp_export(gmp_powm(7, $x, $N), 1, GMP_LSW_FIRST);
    return [str_pad($verifier, 32, "\0")];
}

function respond(array $fields): array
{
    if ($fields[0] !== 'register') {
        return ['unsupported'];
    }
    try {
        return ['ok', ...array_map('bin2hex', register($fields[1], $fields[2], hex2bin($fields[3])))];
    } catch (Throwable $error) {
        return ['error', strtr($error->getMessage(), "\r\n", '  ')];
    }
}

while (($line = fgets(STDIN)) !== false) {
    // Unlike echo, this is not held back if your code has turned output buffering on.
    fwrite(STDOUT, implode("\t", respond(explode("\t", rtrim($line, "\r\n")))) . "\n");
}
