# A driver that lets the parity kit check classic logins written in Python, in all three roles.
# It needs Python 3.7 or later.
# Copy it, call your own code in the four functions of REQUESTS, delete those that you lack, and run:
#   openssl-bignumber check --login -- python3 login_driver.py
#
# The kit writes one request on each line, and waits for its response. docs/drivers.md describes the
# protocol. For Battle.net, keys and proofs are big-endian hex numbers, and not bytes.
import hashlib
import hmac
import secrets
import sys

# A right login, which stands in for your code. It is not constant-time.

N = 0x894B645E89E1535BBDAD5B8B290650530801B18EBFBF5E8FAB3C82872A3E9BB7
g = 7
k = 3


def sha1(*parts):
    return hashlib.sha1(b"".join(parts)).digest()


def to_number(data):
    return int.from_bytes(data, "little")


def to_bytes(number):
    return number.to_bytes(32, "little")


def upper(text):
    # On bytes, upper changes only a-z, as the game does.
    return text.encode().upper()


def password_key(name, password, salt):
    return to_number(sha1(salt, sha1(upper(f"{name}:{password}"))))


def key_and_proofs(name, salt, A, B, S):
    # Drop the low zero bytes of S, and one more byte if their count is odd.
    kept = to_bytes(S).lstrip(b"\0")
    kept = kept[len(kept) % 2 :]
    K = bytes(byte for pair in zip(sha1(kept[0::2]), sha1(kept[1::2])) for byte in pair)
    group = bytes(p ^ q for p, q in zip(sha1(to_bytes(N)), sha1(bytes([g]))))
    M1 = sha1(group, sha1(upper(name)), salt, A, B, K)
    return K, M1, sha1(A, M1, K)


# The requests. A name and a password are text, and every other argument and result is bytes.


def register(name, password, salt):
    """Returns the verifier, and then the salt if your code draws its own."""
    return [to_bytes(pow(g, password_key(name, password, salt), N))]


def answer_challenge(name, password, salt, B):
    """Returns A and M1, and optionally K and the M2 that the client expects."""
    a = secrets.randbits(256)
    A = to_bytes(pow(g, a, N))
    x = password_key(name, password, salt)
    u = to_number(sha1(A, B))
    S = pow(to_number(B) - k * pow(g, x, N), a + u * x, N)
    K, M1, M2 = key_and_proofs(name, salt, A, B, S)
    return [A, M1, K, M2]


def start_login(name, salt, verifier):
    """Returns B, and keeps what `verify` needs."""
    global last_login
    v = to_number(verifier)
    b = secrets.randbits(256)
    B = to_bytes((k * v + pow(g, b, N)) % N)
    last_login = name, salt, v, b, B
    return [B]


def verify(A, proof):
    """Returns M2, and optionally K. Raises an error to refuse the login."""
    name, salt, v, b, B = last_login
    if to_number(A) % N == 0:
        raise ValueError("A is 0 modulo N")
    u = to_number(sha1(A, B))
    S = pow(to_number(A) * pow(v, u, N), b, N)
    K, M1, M2 = key_and_proofs(name, salt, A, B, S)
    if not hmac.compare_digest(M1, proof):
        raise ValueError("wrong proof")
    return [M2, K]


# For each request: its function, and how many of its first arguments are text. A server that stores
# only the password's hash has "startLoginFromHash" in place of "startLogin". That request has the
# name and the hash, and its function returns B and the salt.
REQUESTS = {
    "register": (register, 2),
    "answerChallenge": (answer_challenge, 2),
    "startLogin": (start_login, 1),
    "verify": (verify, 0),
}


def respond(request, fields):
    """Returns the fields of the response."""
    if request not in REQUESTS:
        return ["unsupported"]
    function, text_count = REQUESTS[request]
    try:
        results = function(*fields[:text_count], *map(bytes.fromhex, fields[text_count:]))
        return ["ok", *(result.hex() for result in results)]
    except Exception as error:
        return ["error", repr(error)]


sys.stdin.reconfigure(encoding="utf-8")
sys.stdout.reconfigure(encoding="utf-8")
for line in sys.stdin:
    request, *fields = line.rstrip("\n").split("\t")
    # The kit waits for each response, so it must be flushed.
    print(*respond(request, fields), sep="\t", flush=True)
