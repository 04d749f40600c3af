A = compan(conv(poly([-1 -2]), flip(cumsum([1 2]))));
B = cat(1, sparse(2, 1), mean(factorial(1:3)));
s = ss(A - B*[1 2 3], B, [1 0 0], 0);
d = c2d(s, 0.1, c2dOptions('Method', 'zoh'));
