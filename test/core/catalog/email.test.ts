import { expect, test } from "vitest";
import { canBeEmail } from "../../../core/catalog/email.ts";

test.each([
  "a@example.com",
  "o'neil+dvd@mail.example.co.uk",
  "A.B@EXAMPLE.ORG",
  "josé@exämple.test",
  "用户@例子.测试",
  "x@a-b.xn--p1ai",
])("%s can be an email", (text) => expect(canBeEmail(text)).toBe(true));

test.each([
  "ada",
  "ada@example",
  "ada.example.com",
  "ada@example,com",
  "ada@@example.com",
  "ada @example.com",
  "ada@example..com",
  "ada.@example.com",
  "@example.com",
  "ada@example.c",
  "ada@-example.com",
  "a@example.com; b@example.com",
  "Ada <ada@example.com>",
  "mailto:ada@example.com",
  "555 0100",
  `${"a".repeat(250)}@example.com`,
])("%s cannot", (text) => expect(canBeEmail(text)).toBe(false));
