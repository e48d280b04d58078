// A PKCS#11 module that passes all on to the one in UNRULY_MODULE, and behaves as vendors' modules may.
// It always prints to standard output and reads standard input. Files in UNRULY_DIR order the rest:
// some hold for as long as they exist, others are removed when obeyed. It notes what it sees in the file "events".
#include <dlfcn.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pkcs11go.h"

#define VENDOR_ERROR (CKR_VENDOR_DEFINED + 7)

static CK_FUNCTION_LIST ours, *real;
static int dir, events;

static int always(const char *order) { return faccessat(dir, order, F_OK, 0) == 0; }
static int once(const char *order) { return unlinkat(dir, order, 0) == 0; }
static void note(const char *event) { dprintf(events, "%s\n", event); }
static CK_RV noted(CK_RV rv, const char *event) {
	if (rv == CKR_OK) note(event);
	return rv;
}

static CK_RV tokenInfo(CK_SLOT_ID slot, CK_TOKEN_INFO_PTR info) {
	CK_RV rv = real->C_GetTokenInfo(slot, info);
	if (always("final-try")) info->flags |= CKF_USER_PIN_FINAL_TRY;
	if (always("hardware")) memcpy(info->model, "Hardware", 8);
	return always("away") ? CKR_DEVICE_REMOVED : rv;
}

static CK_RV openSession(CK_SLOT_ID slot, CK_FLAGS flags, CK_VOID_PTR data, CK_NOTIFY notify, CK_SESSION_HANDLE_PTR s) {
	static int opened;
	return always("one-session") && opened++ ? CKR_SESSION_COUNT : real->C_OpenSession(slot, flags, data, notify, s);
}

static CK_RV login(CK_SESSION_HANDLE s, CK_USER_TYPE user, CK_UTF8CHAR_PTR pin, CK_ULONG length) {
	note("login");
	printf("C_Login(%.*s)\n", (int)length, pin);
	fflush(stdout);
	if (always("crash-at-login")) _exit(9);
	CK_RV rv = real->C_Login(s, user, pin, always("new-pin") ? length - 1 : length);
	return rv != CKR_OK && always("vague") ? VENDOR_ERROR : rv;
}

static CK_RV signInit(CK_SESSION_HANDLE s, CK_MECHANISM_PTR m, CK_OBJECT_HANDLE key) {
	note("sign");
	puts("C_SignInit");
	fflush(stdout);
	if (once("crash") || always("crash-always")) _exit(9);
	if (once("hang")) for (note("hanging");;) pause();
	while (always("stall")) usleep(1000);
	if (once("log-out")) real->C_Logout(s);
	if (once("drop-session")) real->C_CloseSession(s);
	if (once("drop-vaguely")) return real->C_CloseSession(s), VENDOR_ERROR;
	return always("no-signing") ? CKR_KEY_FUNCTION_NOT_PERMITTED : real->C_SignInit(s, m, key);
}

static CK_RV verifyInit(CK_SESSION_HANDLE s, CK_MECHANISM_PTR m, CK_OBJECT_HANDLE key) {
	note("verify");
	return always("no-verifying") ? CKR_MECHANISM_INVALID : real->C_VerifyInit(s, m, key);
}

static CK_RV create(CK_SESSION_HANDLE s, CK_ATTRIBUTE_PTR a, CK_ULONG n, CK_OBJECT_HANDLE_PTR object) {
	return noted(real->C_CreateObject(s, a, n, object), "made");
}

static CK_RV generate(CK_SESSION_HANDLE s, CK_MECHANISM_PTR m, CK_ATTRIBUTE_PTR a, CK_ULONG n, CK_ATTRIBUTE_PTR b, CK_ULONG k,
		CK_OBJECT_HANDLE_PTR public, CK_OBJECT_HANDLE_PTR private) {
	if (always("no-generating")) return CKR_MECHANISM_INVALID;
	return noted(real->C_GenerateKeyPair(s, m, a, n, b, k, public, private), "made\nmade");
}

static CK_RV derive(CK_SESSION_HANDLE s, CK_MECHANISM_PTR m, CK_OBJECT_HANDLE key, CK_ATTRIBUTE_PTR a, CK_ULONG n,
		CK_OBJECT_HANDLE_PTR secret) {
	note("derive");
	return noted(real->C_DeriveKey(s, m, key, a, n, secret), "made");
}

static CK_RV destroy(CK_SESSION_HANDLE s, CK_OBJECT_HANDLE object) { return noted(real->C_DestroyObject(s, object), "destroyed"); }

static CK_RV attribute(CK_SESSION_HANDLE s, CK_OBJECT_HANDLE object, CK_ATTRIBUTE_PTR a, CK_ULONG n) {
	if (a->type == CKA_VALUE && always("no-secrets")) return CKR_ATTRIBUTE_SENSITIVE;
	CK_RV rv = real->C_GetAttributeValue(s, object, a, n);
	unsigned char *value = a->pValue;
	if (rv == CKR_OK && a->type == CKA_VALUE && value && value[0] == 0 && always("strip-zero")) memmove(value, value + 1, --a->ulValueLen);
	return rv;
}

CK_RV C_GetFunctionList(CK_FUNCTION_LIST_PTR_PTR list) {
	puts("Unruly module 1.0. Press a key.");
	fflush(stdout);
	getchar();
	dir = open(getenv("UNRULY_DIR"), O_RDONLY);
	events = openat(dir, "events", O_WRONLY | O_CREAT | O_APPEND, 0600);
	dprintf(events, "pid=%d\n", getpid());
	((CK_C_GetFunctionList)dlsym(dlopen(getenv("UNRULY_MODULE"), RTLD_NOW), "C_GetFunctionList"))(&real);
	ours = *real;
	ours.C_GetTokenInfo = tokenInfo;
	ours.C_OpenSession = openSession;
	ours.C_Login = login;
	ours.C_SignInit = signInit;
	ours.C_VerifyInit = verifyInit;
	ours.C_CreateObject = create;
	ours.C_GenerateKeyPair = generate;
	ours.C_DeriveKey = derive;
	ours.C_DestroyObject = destroy;
	ours.C_GetAttributeValue = attribute;
	*list = &ours;
	return CKR_OK;
}
