// Checks a Java port of BigNumber as it is, by finding its methods by name. For Java 17 and later:
//   openssl-bignumber check --class -- java -cp build/classes ClassDriver.java com.example.BigNumber
// The class needs a constructor without arguments, setDecStr and asDecStr.
import java.io.*;
import java.lang.reflect.*;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.*;

public class ClassDriver {
  static final HexFormat HEX = HexFormat.of();

  /** What stands between a method's parentheses. */
  enum Kind {
    NUMBER, INTEGER, BYTES, FLAG, TEXT;

    boolean fits(Class<?> parameter) {
      return switch (this) {
        case NUMBER -> parameter.isAssignableFrom(type) && parameter != Object.class;
        case INTEGER -> parameter == int.class || parameter == long.class;
        case BYTES -> parameter == byte[].class;
        case FLAG -> parameter == boolean.class;
        case TEXT -> parameter.isAssignableFrom(String.class);
      };
    }
  }

  static List<Kind> kindsOf(String name) {
    return switch (name) {
      case "setDword", "setDwordUnsigned", "setQword", "setRand" -> List.of(Kind.INTEGER);
      case "shiftLeft", "shiftLeftAssign" -> List.of(Kind.INTEGER);
      case "setBinary" -> List.of(Kind.BYTES, Kind.FLAG);
      case "setHexStr", "setDecStr" -> List.of(Kind.TEXT);
      case "modExp" -> List.of(Kind.NUMBER, Kind.NUMBER);
      case "getBytes" -> List.of(Kind.BYTES, Kind.INTEGER, Kind.FLAG);
      case "toByteVector" -> List.of(Kind.INTEGER, Kind.FLAG);
      default -> name.matches("(is|get|as)[A-Z].*") ? List.of() : List.of(Kind.NUMBER);
    };
  }

  static Class<?> type;
  static Constructor<?> constructor;
  static final Map<String, Optional<Method>> METHODS = new HashMap<>();

  public static void main(String[] args) throws IOException {
    // What the class prints must not pass for an answer.
    var out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    System.setOut(System.err);
    findClass(args);
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = in.readLine()) != null; ) {
      String answer;
      try {
        answer = answer(line.split("\t", -1));
      } catch (ReflectiveOperationException error) {
        Throwable cause = error.getCause() == null ? error : error.getCause();
        answer = "error\t" + cause.toString().replaceFirst("^java\\.lang\\.", "").replaceAll("\\R", " ");
      }
      // Unbuffered, so that after a hang the kit need not search for the request.
      out.print(answer + "\n");
    }
  }

  static void findClass(String[] args) {
    if (args.length != 1) quit("name the class after the driver, as in com.example.BigNumber");
    try {
      type = Class.forName(args[0]);
      constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
    } catch (ClassNotFoundException | NoClassDefFoundError error) {
      quit(error + ". Name the class with its package, and put -cp and the folder or jars of "
          + "the compiled classes before ClassDriver.java");
    } catch (NoSuchMethodException error) {
      quit(args[0] + " needs a constructor without arguments");
    }
    if (find("setDecStr").isEmpty() || find("asDecStr").isEmpty())
      quit(args[0] + " needs setDecStr(String) and asDecStr(), by which values go in and out");
  }

  static void quit(String cause) {
    System.err.println("ClassDriver: " + cause);
    System.exit(2);
  }

  static Optional<Method> find(String name) {
    return METHODS.computeIfAbsent(name, key -> {
      var all = new ArrayList<>(List.of(type.getMethods()));
      all.addAll(List.of(type.getDeclaredMethods()));
      // Of two overloads, a uint64 needs the one with a long.
      var found = all.stream()
          .filter(method -> isFor(method, name))
          .max(Comparator.comparing(method -> List.of(method.getParameterTypes()).contains(long.class)));
      found.ifPresent(method -> method.setAccessible(true));
      return found;
    });
  }

  static boolean isFor(Method method, String name) {
    List<Kind> kinds = kindsOf(name);
    Class<?>[] parameters = method.getParameterTypes();
    if (!method.getName().equalsIgnoreCase(name) || parameters.length != kinds.size()) return false;
    for (int i = 0; i < parameters.length; i++) if (!kinds.get(i).fits(parameters[i])) return false;
    return (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0;
  }

  static Object load(String decimal) throws ReflectiveOperationException {
    Object number = constructor.newInstance();
    find("setDecStr").get().invoke(number, decimal);
    return number;
  }

  static Object read(Object number) throws ReflectiveOperationException {
    return find("asDecStr").get().invoke(number);
  }

  static Object argument(Kind kind, Class<?> parameter, String field) throws ReflectiveOperationException {
    return switch (kind) {
      case NUMBER -> load(field);
      // The low bits, since a long stands for a uint64 and an int for a uint32.
      case INTEGER -> parameter == int.class
          ? (Object) new BigInteger(field).intValue()
          : (Object) new BigInteger(field).longValue();
      case BYTES -> HEX.parseHex(field);
      case FLAG -> field.equals("1");
      case TEXT -> field;
    };
  }

  static String answer(String[] request) throws ReflectiveOperationException {
    String name = request[0];
    Method method = find(name).orElse(null);
    if (method == null) return "unsupported";

    var fields = new ArrayList<>(List.of(request).subList(2, request.length));
    // The buffer holds other bytes, which must not show through.
    if (name.equals("getBytes")) fields.add(0, "a5".repeat(Integer.parseInt(request[2])));
    Object[] args = new Object[fields.size()];
    for (int i = 0; i < args.length; i++)
      args[i] = argument(kindsOf(name).get(i), method.getParameterTypes()[i], fields.get(i));

    Object x = load(request[1]);
    if (name.matches("set...Str")) return parse(method, x, request[2]);
    Object result = method.invoke(x, args);
    if (name.equals("getBytes")) result = args[0];
    if (name.matches("set.*|assign|.*Assign")) result = x;
    if (name.equals("asDwordUnsigned") && result instanceof Integer bits) result = Integer.toUnsignedLong(bits);
    if (result instanceof byte[] bytes) return "ok\t" + HEX.formatHex(bytes);
    if (result == null) return "error\tit returned null";
    return "ok\t" + (type.isInstance(result) ? read(result) : result);
  }

  /** A setter that returns no boolean refuses text by throwing. */
  static String parse(Method method, Object x, String text) throws ReflectiveOperationException {
    try {
      if (Boolean.FALSE.equals(method.invoke(x, text))) return "ok\t0";
    } catch (InvocationTargetException error) {
      if (method.getReturnType() == boolean.class) throw error;
      return "ok\t0";
    }
    return "ok\t1\t" + read(x);
  }
}
