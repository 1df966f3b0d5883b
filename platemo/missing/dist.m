function D = dist(W, P)
% The Euclidean distances between the rows of W and the columns of P.
    D = pdist2(W, P.');
end
